package org.gabidulin.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.ArrayDeque;
import java.util.Queue;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Repairs;

/**
 * Decodes the packets that a channel reads, and passes on each sender's messages as {@link
 * ByteBuf}s, whole and in order. Lost generations fire an {@link Outcome.Lost} user event in their
 * place, and the messages that touch them are left out. A message that is too long, or never
 * finished, fires a {@link MessageDropped}.
 */
public final class PacketReceiver extends ChannelInboundHandlerAdapter {
  private static final int DEFAULT_MAX_MESSAGE_SIZE = 16 << 20;
  private static final int TICKS_PER_TIMEOUT = 4;

  /** In nanoseconds, while a generation is open: half of the decoder's grace. */
  private static final long QUICK_TICK = 2_500_000;

  /** In ticks: how long after a read a generation of format 2 may still wait at a gap. */
  private static final int LINGER = 5 * TICKS_PER_TIMEOUT;

  private static final int TIMEOUTS_TO_FINISH_A_MESSAGE = 120;

  /** Messages and events wait here, since whoever gets them may call back into this handler. */
  private final Queue<Object> ready = new ArrayDeque<>();

  private final LoopClock clock = new LoopClock();
  private final Reassembler messages;
  private final PacketDecoder decoder;
  private final Alarm alarm = new Alarm();
  private final long slowTick;
  private final long patience;
  private long readAt;
  private boolean passedOnAMessage;

  /** A receiver of messages of up to 16 MiB. The options' clock is replaced by the event loop's. */
  public PacketReceiver(PacketOptions options) {
    this(options, DEFAULT_MAX_MESSAGE_SIZE);
  }

  /** A receiver of messages of up to the given size. */
  public PacketReceiver(PacketOptions options, int maxMessageSize) {
    if (maxMessageSize < 0) {
      throw new IllegalArgumentException("maxMessageSize cannot be negative");
    }
    messages = new Reassembler(maxMessageSize, ready::add);
    decoder =
        new PacketDecoder(
            options.withClock(clock), outcome -> messages.accept(outcome, clock.getAsLong()));
    slowTick = options.timeout().toNanos() / TICKS_PER_TIMEOUT;
    patience = TIMEOUTS_TO_FINISH_A_MESSAGE * options.timeout().toNanos();
  }

  /** What has been repaired so far. Call it on the channel's event loop. */
  public Repairs repairs() {
    return decoder.repairs();
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    clock.follow(ctx);
    Datagrams.widenReceiveBuffer(ctx);
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    readAt = clock.getAsLong();
    Datagrams.read(ctx, message, decoder::accept);
    keepTicking(ctx);
    passOn(ctx);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    if (!passedOnAMessage) {
      Datagrams.readOn(ctx);
    }
    passedOnAMessage = false;
    ctx.fireChannelReadComplete();
  }

  private void keepTicking(ChannelHandlerContext ctx) {
    if (decoder.openGenerations() > 0) {
      alarm.set(ctx, Math.min(QUICK_TICK, slowTick), () -> tick(ctx));
    } else if (!messages.isEmpty() || clock.getAsLong() - readAt < LINGER * slowTick) {
      alarm.set(ctx, slowTick, () -> tick(ctx));
    }
  }

  private void tick(ChannelHandlerContext ctx) {
    decoder.expire();
    messages.dropIdleSince(clock.getAsLong() - patience);
    keepTicking(ctx);
    passOnAsARead(ctx);
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    finish(ctx);
    ctx.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    finish(ctx);
  }

  private void finish(ChannelHandlerContext ctx) {
    alarm.cancel();
    decoder.finish();
    messages.dropIdleSince(clock.getAsLong());
    passOnAsARead(ctx);
  }

  private void passOnAsARead(ChannelHandlerContext ctx) {
    if (!ready.isEmpty()) {
      passOn(ctx);
      passedOnAMessage = false;
      ctx.fireChannelReadComplete();
    }
  }

  private void passOn(ChannelHandlerContext ctx) {
    for (Object next; (next = ready.poll()) != null; ) {
      if (next instanceof ByteBuf) {
        passedOnAMessage = true;
        ctx.fireChannelRead(next);
      } else {
        ctx.fireUserEventTriggered(next);
      }
    }
  }
}
