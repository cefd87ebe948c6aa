package org.gabidulin.codes.packet.file;

import java.util.Optional;
import org.gabidulin.codes.packet.Repairs;

/**
 * What became of a file of packets.
 *
 * @param length the bytes that came back, which are the whole file unless there is a failure
 * @param generationsDelivered how many generations were decoded
 * @param generationsLost how many were not, of those that are known to have been written
 * @param repairs what it took
 * @param failure why the bytes are not the file, or nothing if they are
 */
public record FileReport(
    long length,
    long generationsDelivered,
    long generationsLost,
    Repairs repairs,
    Optional<String> failure) {}
