package org.gabidulin.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.ResourceLeakDetector;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.internal.wire.Fragments;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every buffer comes from one allocator under the paranoid detector, which must end empty. */
class HandlersTest {
  private static final PacketFormat FORMAT = new PacketFormat(Mixing.GF256_11D, 16, 12, 85);
  private static final PacketOptions OPTIONS = PacketOptions.defaults().withSeed(1);
  private static final Duration DELAY = Duration.ofMillis(5);

  private final UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(true);
  private final Random random = new Random(1);
  private final List<EmbeddedChannel> channels = new ArrayList<>();

  /** Messages, in hex, and events. */
  private final BlockingQueue<Object> seen = new LinkedBlockingQueue<>();

  private final class Recorder extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
      seen.add(ByteBufUtil.hexDump((ByteBuf) message));
      ((ByteBuf) message).release();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      seen.add(event instanceof Outcome.Lost lost ? "lost " + lost.header().generation() : event);
    }
  }

  @BeforeAll
  static void beParanoid() {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
  }

  @AfterEach
  void nothingLeaks() {
    channels.forEach(EmbeddedChannel::finishAndReleaseAll);
    assertEquals(0, allocator.metric().usedDirectMemory() + allocator.metric().usedHeapMemory());
  }

  private EmbeddedChannel embedded(ChannelHandler... handlers) {
    EmbeddedChannel channel = new EmbeddedChannel(handlers);
    channel.config().setAllocator(allocator);
    channel.freezeTime();
    channels.add(channel);
    return channel;
  }

  private EmbeddedChannel sender() {
    return embedded(new PacketSender(FORMAT, OPTIONS, DELAY, null));
  }

  private EmbeddedChannel receiver() {
    return embedded(new PacketReceiver(OPTIONS, 10_000), new Recorder());
  }

  private ByteBuf message(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return allocator.buffer(length).writeBytes(bytes);
  }

  private List<String> write(Channel channel, int... lengths) {
    List<String> written = new ArrayList<>();
    for (int length : lengths) {
      ByteBuf message = message(length);
      written.add(ByteBufUtil.hexDump(message));
      assertFalse(channel.writeAndFlush(message).isCancelled());
    }
    return written;
  }

  private static List<ByteBuf> output(EmbeddedChannel channel) {
    List<ByteBuf> packets = new ArrayList<>();
    for (ByteBuf packet; (packet = channel.readOutbound()) != null; ) {
      packets.add(packet);
    }
    return packets;
  }

  private static void pass(EmbeddedChannel channel, Duration time) {
    channel.advanceTimeBy(time.toNanos(), TimeUnit.NANOSECONDS);
    channel.runPendingTasks();
  }

  @Test
  void boundariesAndOrderSurviveAPollutedRelayAndReordering() {
    EmbeddedChannel sender = sender();
    int room = FORMAT.capacity() - Fragments.HEADER_SIZE;
    List<String> sent = write(sender, room, room - 4, 0, room - 5, 1, 69, 0, 9999, room + 1, 3);
    assertTrue(sender.close().isSuccess());
    List<ByteBuf> packets = output(sender);
    for (int i = 5; i < packets.size(); i += 16) {
      packets.get(i).setByte(99, ~packets.get(i).getByte(99));
    }
    EmbeddedChannel relay = embedded(new PacketRelay(OPTIONS.withExtra(2), null));
    packets.forEach(relay::writeInbound);
    List<ByteBuf> mixed = output(relay);
    assertEquals(packets.size() / 16 * 18, mixed.size());
    Collections.shuffle(mixed, random);
    PacketReceiver decoder = new PacketReceiver(OPTIONS);
    mixed.forEach(embedded(decoder, new Recorder())::writeInbound);
    assertEquals(sent, List.copyOf(seen));
    assertEquals(packets.size() / 16, decoder.repairs().dimensionsForged());
  }

  @Test
  void aPartialGenerationLeavesAfterMaxDelay() {
    EmbeddedChannel sender = sender();
    ChannelFuture written = sender.writeAndFlush(message(3));
    pass(sender, DELAY.minusNanos(1));
    assertFalse(written.isDone());
    assertEquals(0, sender.outboundMessages().size());
    pass(sender, Duration.ofNanos(1));
    assertTrue(written.isSuccess());
    assertEquals(16, sender.outboundMessages().size());
  }

  @Test
  void aSenderWaitsWhileTheChannelIsNotWritableEvenToClose() {
    EmbeddedChannel sender = sender();
    sender.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    List<String> sent = write(sender, 9000, 9000, 5);
    ChannelFuture closed = sender.pipeline().close();
    pass(sender, DELAY);
    assertEquals(0, sender.outboundMessages().size());
    assertFalse(closed.isDone());
    sender.unsafe().outboundBuffer().setUserDefinedWritability(1, true);
    sender.runPendingTasks();
    assertTrue(closed.isSuccess());
    output(sender).forEach(receiver()::writeInbound);
    assertEquals(sent, List.copyOf(seen));
  }

  @Test
  void messagesThatCannotLeaveAreFailedAndReleased() {
    EmbeddedChannel sender = sender();
    ChannelFuture packed = sender.writeAndFlush(message(3));
    sender.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    ChannelFuture waiting = sender.writeAndFlush(message(3));
    sender.pipeline().removeFirst();
    assertInstanceOf(ClosedChannelException.class, packed.cause());
    assertInstanceOf(ClosedChannelException.class, waiting.cause());
  }

  @Test
  void aLostGenerationIsAnEventAndCostsOnlyTheMessagesInIt() {
    EmbeddedChannel sender = sender();
    List<String> sent = write(sender, 500, 1000, 100, 600, 7);
    assertTrue(sender.close().isSuccess());
    EmbeddedChannel receiver = receiver();
    List<ByteBuf> packets = output(sender);
    packets.subList(16, 21).forEach(ByteBuf::release);
    packets.subList(16, 21).clear();
    packets.forEach(receiver::writeInbound);
    assertEquals(List.of(sent.get(0)), List.copyOf(seen));
    pass(receiver, OPTIONS.timeout());
    assertEquals(List.of(sent.get(0), "lost 1", sent.get(4)), List.copyOf(seen));
  }

  @Test
  void anOverlongOrUnfinishedMessageIsDroppedWithAnEvent() {
    EmbeddedChannel sender = sender();
    List<String> sent = write(sender, 10_001, 4, 5000);
    EmbeddedChannel receiver = receiver();
    output(sender).forEach(receiver::writeInbound);
    assertInstanceOf(MessageDropped.class, seen.poll());
    assertEquals(sent.get(1), seen.poll());
    assertTrue(seen.isEmpty());
    pass(receiver, OPTIONS.timeout().multipliedBy(120));
    assertInstanceOf(MessageDropped.class, seen.poll());
  }

  @Test
  void aDeclaredLengthOfAGigabyteAllocatesNothing() {
    ByteBuffer data = ByteBuffer.allocate(9).putInt(0, Fragments.STARTS | Fragments.LENGTH);
    EncodedGeneration generation = new PacketEncoder(FORMAT).encode(data, false);
    EmbeddedChannel receiver = receiver();
    receiver.writeInbound(message(0), message(FORMAT.packetSize()));
    IntStream.range(0, 16)
        .forEach(i -> receiver.writeInbound(allocator.buffer().writeBytes(generation.next())));
    assertInstanceOf(MessageDropped.class, seen.poll());
    assertTrue(seen.isEmpty());
  }

  @Test
  void aRelayGivesAStalledGenerationItsExtrasButNothingToAFullLink() {
    EmbeddedChannel sender = sender();
    write(sender, 1500);
    List<ByteBuf> packets = output(sender);
    EmbeddedChannel relay = embedded(new PacketRelay(OPTIONS.withExtra(2), null));
    packets.subList(0, 13).forEach(relay::writeInbound);
    pass(relay, OPTIONS.timeout().dividedBy(4));
    assertEquals(15, relay.outboundMessages().size());
    relay.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    packets.subList(13, 16).forEach(relay::writeInbound);
    assertEquals(15, relay.outboundMessages().size());
  }

  @Test
  void aWriteThatWasCancelledIsNotDeliveredAndOneThatHasBegunCannotBeCancelled() {
    EmbeddedChannel sender = sender();
    assertFalse(sender.writeAndFlush(allocator.buffer().writeByte(1)).cancel(false));
    sender.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    assertTrue(sender.writeAndFlush(message(3)).cancel(false));
    sender.unsafe().outboundBuffer().setUserDefinedWritability(1, true);
    assertTrue(sender.close().isSuccess());
    output(sender).forEach(receiver()::writeInbound);
    assertEquals(List.of("01"), List.copyOf(seen));
  }

  @Test
  void withoutAutoReadAHandlerReadsOnUntilItHasAMessage() {
    int[] reads = {0};
    EmbeddedChannel receiver = receiver();
    receiver.config().setAutoRead(false);
    receiver
        .pipeline()
        .addFirst(
            new ChannelOutboundHandlerAdapter() {
              @Override
              public void read(ChannelHandlerContext ctx) {
                reads[0]++;
              }
            });
    EmbeddedChannel sender = sender();
    List<String> sent = write(sender, 3);
    pass(sender, DELAY);
    List<ByteBuf> packets = output(sender);
    packets.subList(0, 14).forEach(receiver::writeInbound);
    packets.subList(14, 16).forEach(ByteBuf::release);
    assertEquals(sent, List.copyOf(seen));
    assertEquals(13, reads[0]);
  }

  @Test
  void thirteenPacketsAreDeliveredWithinMilliseconds() {
    EmbeddedChannel sender = sender();
    List<String> sent = write(sender, 3);
    pass(sender, DELAY);
    EmbeddedChannel receiver = receiver();
    List<ByteBuf> packets = output(sender);
    packets.subList(0, 3).forEach(ByteBuf::release);
    packets.subList(3, 16).forEach(receiver::writeInbound);
    pass(receiver, DELAY);
    assertEquals(sent, List.copyOf(seen));
  }

  @Test
  @SuppressWarnings("deprecation") // the only group that both lines of Netty have
  void aLongMessageArrivesAtASmallSocketOnTheSameEventLoop() throws InterruptedException {
    EventLoopGroup group = new NioEventLoopGroup(1);
    try {
      Channel receiver = bind(group, new PacketReceiver(OPTIONS));
      receiver.config().setOption(ChannelOption.SO_RCVBUF, 50_000);
      receiver.pipeline().addLast(new Recorder());
      var to = (InetSocketAddress) receiver.localAddress();
      Channel sender = bind(group, new PacketSender(PacketFormat.standard(), OPTIONS, DELAY, to));
      assertEquals(write(sender, 300_000).get(0), seen.poll(120, TimeUnit.SECONDS));
    } finally {
      group.shutdownGracefully(0, 120, TimeUnit.SECONDS).sync();
    }
  }

  @Test
  @SuppressWarnings("deprecation") // the only group that both lines of Netty have
  void messagesCrossLoopbackThroughARelay() throws InterruptedException {
    EventLoopGroup group = new NioEventLoopGroup(1);
    try {
      Channel receiver = bind(group, new PacketReceiver(OPTIONS));
      receiver.pipeline().addLast(new Recorder());
      Channel relay =
          bind(group, new PacketRelay(OPTIONS, (InetSocketAddress) receiver.localAddress()));
      Channel sender =
          bind(
              group,
              new PacketSender(FORMAT, OPTIONS, DELAY, (InetSocketAddress) relay.localAddress()));
      for (int round = 0; round < 10; round++) {
        for (String sent : write(sender, 1, 2000, 0, 69)) {
          assertEquals(sent, seen.poll(120, TimeUnit.SECONDS));
        }
      }
      sender.close().sync();
    } finally {
      group.shutdownGracefully(0, 120, TimeUnit.SECONDS).sync();
    }
  }

  private Channel bind(EventLoopGroup group, ChannelHandler handler) throws InterruptedException {
    return new Bootstrap()
        .group(group)
        .channel(NioDatagramChannel.class)
        .option(ChannelOption.ALLOCATOR, (ByteBufAllocator) allocator)
        .handler(handler)
        .bind(InetAddress.getLoopbackAddress(), 0)
        .sync()
        .channel();
  }
}
