package org.gabidulin.settings.families;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;

/**
 * A family whose words are lists of vectors, and whose damage is dimensions lost and added.
 *
 * @param <C> the type of its codes
 */
abstract class SubspaceFamily<C extends Code<Element, List<Element>> & Decoder<List<Element>, ?>>
    extends FiniteFamily<List<Element>, C> {
  SubspaceFamily(String name, String title, List<Setting> settings, Setting... more) {
    super(name, title, settings, more);
  }

  @Override
  public final int depth(boolean message) {
    return message ? 1 : 2;
  }

  @Override
  public final List<List<Element>> word(C code, Fields line, String name) {
    return vectors(line, name, (FiniteField) code.field());
  }

  @Override
  public final boolean hasSubspaces() {
    return true;
  }

  @Override
  public final Set<String> decoderSettings() {
    return Set.of("trace");
  }

  @Override
  public final List<List<Element>> damage(
      C code, List<List<Element>> word, int lost, int rank, RandomGenerator random) {
    code.rank(word); // Refuses vectors of another code.
    return OperatorChannel.transmit((FiniteField) code.field(), word, lost, rank, random);
  }
}
