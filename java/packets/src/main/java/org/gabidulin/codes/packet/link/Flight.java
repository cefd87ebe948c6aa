package org.gabidulin.codes.packet.link;

import java.io.IOException;
import java.util.List;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.jspecify.annotations.Nullable;

/** A generation that its sender holds. */
final class Flight {
  final byte[] message;
  final List<Parcel> parcels;
  Header header;
  Trailer trailer;

  /** When its first attempt had left. */
  long born;

  /** When its latest packets had left. */
  long sent;

  /** How often more has been sent in all, and in the present attempt. */
  int repairs;

  int repairsOfAttempt;

  /** The packets that are due to be sent, or {@link Control.Want#AFRESH}. */
  int wanted;

  Flight(Header header, Trailer trailer, byte[] message, List<Parcel> parcels) {
    this.header = header;
    this.trailer = trailer;
    this.message = message;
    this.parcels = parcels;
  }

  void settle(@Nullable IOException failure) {
    parcels.forEach(parcel -> parcel.settle(failure));
  }
}
