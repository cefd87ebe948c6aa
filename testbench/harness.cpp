// The one Verilator harness: cosim_top as a shared library, which Java drives a clock at a time.

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>

#include "Vcosim_top.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#define COSIM_EXPORT extern "C" __attribute__((visibility("default")))

// By default these end the process, which is a JVM. A core reaches them by $fatal, $stop, $finish,
// or logic that never settles.
void vl_fatal(const char *file, int line, const char *, const char *message) {
  throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": " + message);
}

void vl_finish(const char *file, int line, const char *scope) {
  vl_fatal(file, line, scope, "Verilog $finish");
}

namespace {

// The bits of cosim_tick's controls. s_axis_tuser lies above them.
enum Control : uint32_t { RESET = 1, ENCODE = 2, VALID = 4, LAST = 8, READY = 16 };
constexpr int MARK_SHIFT = 5;

// Registers start with random values, so that a missing reset shows.
struct Context : VerilatedContext {
  Context() {
    threads(1);
    randReset(2);
    randSeed(1);
    traceEverOn(VM_TRACE);
  }
};

// Owns the clock and the waveform.
class Harness {
 public:
  // Applies the inputs, copies the pins as the rising edge sees them, and makes that edge.
  void tick(uint32_t controls, const uint32_t *beat, uint32_t *pins) {
    top_.rst_ni = (controls & RESET) == 0;
    top_.encode_i = (controls & ENCODE) != 0;
    top_.tvalid_i = (controls & VALID) != 0;
    top_.tlast_i = (controls & LAST) != 0;
    top_.tready_i = (controls & READY) != 0;
    top_.tuser_i = controls >> MARK_SHIFT;
    std::memcpy(top_.beat_i.data(), beat, sizeof top_.beat_i);
    settle(false);
    std::memcpy(pins, top_.pins_o.data(), sizeof top_.pins_o);
    settle(true);
  }

  std::string error;

  // The runtime finds its context in a thread-local, and Java may call from any thread.
  Harness &enter() {
    Verilated::threadContextp(&context_);
    return *this;
  }

#if VM_TRACE
  bool record(const char *path) {
    top_.trace(&waveform_, 99);
    waveform_.open(path);
    return waveform_.isOpen();
  }
#endif

 private:
  void settle(bool clock) {
    top_.clk_i = clock;
    top_.eval();
#if VM_TRACE
    if (waveform_.isOpen()) {
      waveform_.dump(context_.time());
    }
#endif
    context_.timeInc(1);
  }

  Context context_;
  Vcosim_top top_{&context_};
#if VM_TRACE
  VerilatedVcdC waveform_;
#endif
};

} // namespace

COSIM_EXPORT void *cosim_open() { return new Harness; }

// Returns whether the simulation goes on. If not, cosim_error says why.
COSIM_EXPORT int cosim_tick(void *handle, uint32_t controls, const uint32_t *beat, uint32_t *pins) {
  Harness &harness = static_cast<Harness *>(handle)->enter();
  try {
    harness.tick(controls, beat, pins);
    return 1;
  } catch (const std::runtime_error &stopped) {
    harness.error = stopped.what();
    return 0;
  }
}

COSIM_EXPORT const char *cosim_error(void *harness) {
  return static_cast<Harness *>(harness)->error.c_str();
}

#if VM_TRACE
// Writes every later clock to a VCD file. Returns whether the file could be opened.
COSIM_EXPORT int cosim_record(void *harness, const char *path) {
  return static_cast<Harness *>(harness)->enter().record(path);
}
#endif

COSIM_EXPORT void cosim_close(void *harness) { delete &static_cast<Harness *>(harness)->enter(); }
