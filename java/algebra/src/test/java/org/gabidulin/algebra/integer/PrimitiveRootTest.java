package org.gabidulin.algebra.integer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrimitiveRootTest {
  @Test
  void aRootIsPrimitiveExactlyWhenItsPowersAreAllTheUnits() {
    for (int p : IntStream.range(2, 200).filter(Automorphisms::isPrime).toArray()) {
      for (int w = -p; w <= p; w++) {
        var powers = new HashSet<Integer>();
        int power = 1;
        while (powers.add(power)) {
          power = Math.floorMod(power * w, p);
        }
        assertEquals(
            power == 1 && powers.size() == p - 1,
            Automorphisms.isPrimitiveRoot(w, p),
            w + " modulo " + p);
      }
    }
  }

  @Test
  void theLeastRootOfALargePrimeIsFound() {
    assertEquals(3, Automorphisms.leastPrimitiveRoot(65537));
    assertEquals(7, Automorphisms.leastPrimitiveRoot(Integer.MAX_VALUE));
  }
}
