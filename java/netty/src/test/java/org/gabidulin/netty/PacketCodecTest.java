package org.gabidulin.netty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.unix.SegmentedDatagramPacket;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.Version;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NotYetConnectedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.link.LinkEvent;
import org.gabidulin.codes.packet.link.LinkOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every buffer comes from one allocator under the paranoid detector, which must end empty. */
@SuppressWarnings("deprecation") // the only groups that both lines of Netty have
@Timeout(300)
class PacketCodecTest {
  private static final LinkOptions PLAIN = LinkOptions.defaults();
  private static final LinkOptions RELIABLE =
      PLAIN
          .withKey(new byte[16])
          .withReliable(true)
          .withDeadline(Duration.ofMinutes(4))
          .withPeers(4096, Duration.ofMinutes(5));
  private static final InetSocketAddress LEFT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
  private static final InetSocketAddress RIGHT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 2);

  private final UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(true);
  private final List<EmbeddedChannel> embedded = new ArrayList<>();
  private final List<Channel> sockets = new ArrayList<>();
  private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
  private final List<LinkEvent> events = new CopyOnWriteArrayList<>();
  private EventLoopGroup group;
  private int carried;

  private final class Recorder extends SimpleChannelInboundHandler<DatagramPacket> {
    @Override
    protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket message) {
      seen.add(message.content().toString(UTF_8));
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      events.add((LinkEvent) event);
    }
  }

  private static final class Echo extends SimpleChannelInboundHandler<DatagramPacket> {
    @Override
    protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket request) {
      var reply = new DatagramPacket(request.content().retain(), request.sender());
      assertFalse(ctx.writeAndFlush(reply).isCancelled());
    }
  }

  @BeforeAll
  static void beParanoidOnTheIntendedLine() {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    for (Version version : Version.identify().values()) {
      assertTrue(
          version.artifactVersion().startsWith(System.getProperty("expected.netty", "4.2")),
          version.toString());
    }
  }

  @AfterEach
  void nothingLeaks() throws InterruptedException {
    for (EmbeddedChannel channel : embedded) {
      channel.pipeline().toMap().values().forEach(channel.pipeline()::remove);
      channel.finishAndReleaseAll();
    }
    if (group != null) {
      sockets.forEach(
          socket -> socket.pipeline().toMap().values().forEach(socket.pipeline()::remove));
      group.shutdownGracefully(0, 120, TimeUnit.SECONDS).sync();
    }
    assertEquals(0, allocator.metric().usedDirectMemory() + allocator.metric().usedHeapMemory());
  }

  private EmbeddedChannel embedded(ChannelHandler... handlers) {
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.config().setAllocator(allocator);
    channel.freezeTime();
    channel.pipeline().addLast(handlers);
    embedded.add(channel);
    return channel;
  }

  private Channel socket(ChannelHandler... handlers) throws InterruptedException {
    Channel channel =
        new Bootstrap()
            .group(group)
            .channel(
                group instanceof NioEventLoopGroup
                    ? NioDatagramChannel.class
                    : EpollDatagramChannel.class)
            .option(ChannelOption.ALLOCATOR, allocator)
            .handler(handlers[0])
            .bind(InetAddress.getLoopbackAddress(), 0)
            .sync()
            .channel();
    channel.pipeline().addLast(Arrays.copyOfRange(handlers, 1, handlers.length));
    sockets.add(channel);
    return channel;
  }

  private void start(boolean epoll) {
    assumeTrue(!epoll || System.getProperty("os.arch").equals("amd64"));
    group = epoll ? new EpollEventLoopGroup(1) : new NioEventLoopGroup(1);
  }

  private static InetSocketAddress at(Channel channel) {
    return (InetSocketAddress) channel.localAddress();
  }

  private DatagramPacket message(String text, InetSocketAddress to) {
    return new DatagramPacket(allocator.buffer().writeBytes(text.getBytes(UTF_8)), to);
  }

  /** Lets 20 ms pass for a channel, and hands its packets to another. */
  private static void carry(EmbeddedChannel from, InetSocketAddress address, EmbeddedChannel to) {
    from.advanceTimeBy(20, TimeUnit.MILLISECONDS);
    from.runPendingTasks();
    for (DatagramPacket packet; (packet = from.readOutbound()) != null; ) {
      to.writeInbound(new DatagramPacket(packet.content(), packet.recipient(), address));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1000", "true, 40"})
  void oneServerChannelAnswersManyPeersBehindOneRelay(boolean epoll, int peers)
      throws InterruptedException {
    start(epoll);
    // The detector makes each round trip slow, and probes would only add to its work.
    LinkOptions patient = RELIABLE.withGrace(Duration.ofSeconds(10));
    PacketCodec codec = new PacketCodec(patient);
    Channel relay = socket(new LinkRelay(PLAIN, at(socket(codec, new Echo()))));
    for (int first = 0; first < peers; first += 20) {
      Set<String> expected = new HashSet<>();
      for (int i = first; i < first + 20; i++) {
        String name = "peer " + i;
        expected.add(name + " hears " + name);
        var listener =
            new SimpleChannelInboundHandler<DatagramPacket>() {
              @Override
              protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket reply) {
                seen.add(name + " hears " + reply.content().toString(UTF_8));
              }
            };
        assertFalse(
            socket(new PacketCodec(patient), listener)
                .writeAndFlush(message(name, at(relay)))
                .isCancelled());
      }
      while (!expected.isEmpty()) {
        assertTrue(expected.remove(seen.take()));
      }
    }
    assertEquals(peers, codec.peers().size());
    assertTrue(codec.peers().stream().allMatch(peer -> peer.counts().generationsDelivered() == 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongMessageAndItsEchoCrossOneEventLoopWithoutAutoRead(boolean epoll)
      throws InterruptedException {
    start(epoll);
    LinkOptions patient = PLAIN.withTimeout(Duration.ofMinutes(1)).withGap(Duration.ofMinutes(1));
    Channel server = socket(new PacketCodec(patient), new Echo());
    Channel client = socket(new PacketCodec(patient), new Recorder());
    client.config().setAutoRead(false);
    client.connect(at(server)).sync();
    String text = "0123456789".repeat(10_000);
    client.read().writeAndFlush(message(text, at(server)).content()).sync();
    assertEquals(text, seen.take());
  }

  @Test
  void aCancelledWriteIsNotSentAndAFlushedOneCannotBeCancelled() {
    EmbeddedChannel sender = embedded(new PacketCodec(PLAIN));
    assertTrue(sender.write(message("cancelled", RIGHT)).cancel(false));
    ChannelFuture first = sender.writeAndFlush(message("first", RIGHT));
    ChannelFuture second = sender.writeAndFlush(message("second", RIGHT));
    assertFalse(second.cancel(false) || second.isDone());
    carry(sender, LEFT, embedded(new PacketCodec(PLAIN), new Recorder()));
    assertEquals(List.of("first", "second"), List.copyOf(seen));
    assertTrue(first.isSuccess() && second.isSuccess());
  }

  @Test
  void aReliableWriteAndACloseWaitForTheAcknowledgement() {
    LinkOptions options = PLAIN.withReliable(true);
    EmbeddedChannel sender = embedded(new PacketCodec(options));
    EmbeddedChannel receiver = embedded(new PacketCodec(options), new Recorder());
    ChannelFuture written = sender.write(message("kept", RIGHT));
    ChannelFuture closed = sender.pipeline().close();
    carry(sender, LEFT, receiver);
    assertFalse(written.isDone() || closed.isDone());
    converse(sender, receiver, 100);
    assertTrue(written.isSuccess() && closed.isSuccess());
    assertEquals(List.of("kept"), List.copyOf(seen));
  }

  @Test
  void aSilentPeerMakesTheChannelUnwritableUntilItsWritesFail() {
    LinkOptions options =
        PLAIN.withReliable(true).withLimits(1 << 16, 1 << 20).withDeadline(Duration.ofSeconds(1));
    EmbeddedChannel sender = embedded(new PacketCodec(options), new Recorder());
    List<ChannelFuture> writes = new ArrayList<>();
    while (sender.isWritable()) {
      writes.add(sender.writeAndFlush(message("x".repeat(50_000), RIGHT)));
    }
    for (int i = 0; i < 200; i++) {
      sender.advanceTimeBy(10, TimeUnit.MILLISECONDS);
      sender.runPendingTasks();
    }
    assertTrue(sender.isWritable());
    writes.forEach(write -> assertInstanceOf(IOException.class, write.cause()));
    assertEquals(LinkEvent.Kind.UNDELIVERED, events.get(0).kind());
    assertEquals(RIGHT, events.get(0).address());
  }

  @Test
  void aWriteWithNoRecipientOrAfterRemovalFailsAndIsReleased() {
    EmbeddedChannel sender = embedded(new PacketCodec(PLAIN));
    assertInstanceOf(
        NotYetConnectedException.class, sender.write(message("", RIGHT).content()).cause());
    ChannelFuture unflushed = sender.write(message("never", RIGHT));
    sender.pipeline().removeFirst();
    assertInstanceOf(ClosedChannelException.class, unflushed.cause());
  }

  /** Lets time pass for two channels that are joined by a link which loses every third packet. */
  private void converse(EmbeddedChannel left, EmbeddedChannel right, int millis) {
    for (int i = 0; i < 2 * millis / 5; i++) {
      EmbeddedChannel from = i % 2 == 0 ? left : right;
      EmbeddedChannel to = i % 2 == 0 ? right : left;
      from.advanceTimeBy(5, TimeUnit.MILLISECONDS);
      from.runPendingTasks();
      for (DatagramPacket packet; (packet = from.readOutbound()) != null; ) {
        if (to.isOpen() && ++carried % 3 != 0) {
          var arrived = new DatagramPacket(packet.content(), LEFT, i % 2 == 0 ? LEFT : RIGHT);
          to.pipeline().fireChannelRead(arrived).fireChannelReadComplete();
        } else {
          packet.release();
        }
      }
    }
  }

  private List<ChannelFuture> writeNumbers(EmbeddedChannel sender, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> sender.writeAndFlush(message("" + i, RIGHT)))
        .toList();
  }

  @Test
  void aHandlerThatClosesOnItsLastMessageFailsNoWrite() {
    EmbeddedChannel sender = embedded(new PacketCodec(RELIABLE));
    var closer =
        new SimpleChannelInboundHandler<DatagramPacket>() {
          @Override
          protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket message) {
            if (message.content().toString(UTF_8).equals("29")) {
              assertFalse(ctx.close().isCancelled());
            }
          }
        };
    EmbeddedChannel receiver = embedded(new PacketCodec(RELIABLE), closer);
    List<ChannelFuture> writes = writeNumbers(sender, 30);
    converse(sender, receiver, 2000);
    assertFalse(receiver.isOpen());
    assertTrue(writes.stream().allMatch(ChannelFuture::isSuccess));
  }

  @Test
  void withoutAutoReadEachReadTakesOneMessageAndTheWriterWaits() {
    LinkOptions options = RELIABLE.withDeadline(Duration.ofSeconds(10));
    EmbeddedChannel sender = embedded(new PacketCodec(options));
    EmbeddedChannel receiver = embedded(new PacketCodec(options), new Recorder());
    receiver.config().setAutoRead(false);
    List<ChannelFuture> writes = writeNumbers(sender, 40);
    for (int taken = 1; taken <= 30; taken++) {
      receiver.read();
      converse(sender, receiver, 1000);
      assertEquals(taken, seen.size());
      assertEquals(taken, writes.stream().filter(ChannelFuture::isDone).count());
    }
    receiver.config().setAutoRead(true);
    converse(sender, receiver, 1000);
    assertTrue(writes.stream().allMatch(ChannelFuture::isSuccess));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachWriteOfAFlushHasItsOwnResultWithTheSocketsError(boolean reliable)
      throws InterruptedException {
    start(true);
    LinkOptions options = PLAIN.withReliable(reliable).withDeadline(Duration.ofSeconds(3));
    Channel server = socket(new PacketCodec(PLAIN), new Recorder());
    Channel client = socket(new PacketCodec(options));
    var nowhere = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    ChannelFuture bad = client.write(message("bad", nowhere));
    client.writeAndFlush(message("good", at(server))).sync();
    assertTrue(bad.await().cause().getMessage().contains("Invalid argument"), bad.toString());
    assertEquals("good", seen.take());
  }

  @Test
  void twoPeersNeverHaveEqualSendersAndOnePeerAlwaysHas() {
    List<InetSocketAddress> senders = new ArrayList<>();
    var keeper =
        new SimpleChannelInboundHandler<DatagramPacket>() {
          @Override
          protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket message) {
            senders.add(message.sender());
          }
        };
    EmbeddedChannel server = embedded(new PacketCodec(PLAIN), keeper);
    EmbeddedChannel one = embedded(new PacketCodec(PLAIN));
    EmbeddedChannel other = embedded(new PacketCodec(PLAIN));
    for (EmbeddedChannel client : List.of(one, other, one)) {
      writeNumbers(client, 1);
      carry(client, senders.size() < 2 ? LEFT : RIGHT, server);
    }
    assertNotEquals(senders.get(0), senders.get(1));
    assertEquals(senders.get(0), senders.get(2));
    assertEquals(RIGHT, ((PeerAddress) senders.get(0)).peer().address());
    assertEquals(LEFT.getAddress().getHostAddress(), senders.get(1).getHostString());
  }

  @Test
  void eachSegmentIsAMessage() {
    EmbeddedChannel sender = embedded(new PacketCodec(PLAIN));
    ByteBuf bytes = message("onetwo3", RIGHT).content();
    ChannelFuture written = sender.writeAndFlush(new SegmentedDatagramPacket(bytes, 3, RIGHT));
    carry(sender, LEFT, embedded(new PacketCodec(PLAIN), new Recorder()));
    assertEquals(List.of("one", "two", "3"), List.copyOf(seen));
    assertTrue(written.isSuccess());
  }
}
