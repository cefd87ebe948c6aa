package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.sim.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Isolated("all plans of a process share one budget")
class MemoryTest {
  private static final GabidulinCode CODE = GabidulinCode.of(BinaryField.of(16), 16, 8);
  private static final PairRequest PLAIN =
      PairRequest.of(
          new PlainCode(CODE.field(), CODE.points(), 8, 1, false), EngineKind.AUTO, null);

  private static NativePlan open() {
    var plan = new NativePlan(PLAIN);
    assertEquals(Core.OK, plan.open());
    return plan;
  }

  private static Workspace use(NativePlan plan) {
    Workspace workspace = plan.borrow();
    plan.giveBack(workspace);
    return workspace;
  }

  /** The plans stay reachable, so the collector has no part in this. */
  @Test
  void theOldestPlansGiveUpTheirMemoryAndThoseUsedAgainKeepIt() {
    var plans = new ArrayList<NativePlan>();
    var workspaces = new ArrayList<Workspace>();
    NativePlan lasting = open();
    lasting.release();
    Workspace kept = use(lasting);
    long bytesEach =
        Core.gabidulin_plan_bytes(kept.plan) + Core.gabidulin_workspace_size(kept.plan);
    int fitting = (int) ((32 << 20) / bytesEach);
    for (int i = 0; i < fitting + 10; i++) {
      plans.add(open());
      workspaces.add(use(plans.get(i)));
    }
    int holding = 0;
    for (int i = 0; i < plans.size(); i++) {
      holding += use(plans.get(i)).equals(workspaces.get(i)) ? 1 : 0;
    }
    assertTrue(holding <= fitting && holding > fitting - 10, holding + " of " + fitting);
    assertSame(kept, use(lasting));
    plans.forEach(NativePlan::close);
    lasting.close();
  }

  @Test
  void aPlanThatIsReleasedBetweenOrDuringCallsStillDecodes() {
    NativePlan plan = open();
    try (var kernel = new NativeKernel(PLAIN, plan)) {
      Runnable decoding =
          () -> {
            for (int seed = 0; seed < 50; seed++) {
              var load = new Workload(CODE, 300, 4, seed);
              plan.release();
              kernel.decode(load.words(), load.messages(), load.ranks(), 0, 300);
              assertEquals(load.sent(), load.messages());
            }
          };
      List.of(CompletableFuture.runAsync(decoding), CompletableFuture.runAsync(decoding))
          .forEach(CompletableFuture::join);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"codes", "decoders", "encoders"})
  void twentyThousandDroppedStayUnder350MiBWithAHeapOf128(String dropped) throws Exception {
    String peak =
        Jvm.likeThis(Map.of())
            .run(
                Dropping.class,
                "--enable-native-access=ALL-UNNAMED",
                "-Xmx128m",
                "-Dcount=20000",
                "-Ddropped=" + dropped);
    System.out.println("20,000 dropped " + dropped + ": " + peak + " MiB resident at the peak");
    assertTrue(Integer.parseInt(peak) < 350, peak);
  }
}
