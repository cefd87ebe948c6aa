"""What needs a process of its own: signals, forks, and the absence of Java."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import gabidulin


def run(program, **environment):
    source = str(Path(gabidulin.__file__).parents[1])
    done = subprocess.run(
        [sys.executable, "-c", program],
        env={**os.environ, "PYTHONPATH": source, **environment},
        capture_output=True,
        text=True,
        timeout=120,
    )
    return done.stdout + done.stderr


@pytest.mark.parametrize(
    "call",
    [
        "code.simulate(words=10**14)",
        "code.closest(code.damage([0] * 16, 6, seed=1), budget=2**62)",
        "Code(m=64, k=32, engine='reference').decode(noise)",
    ],
)
def test_ctrl_c_stops_a_call_that_would_take_hours(call):
    output = run(f"""
import os, signal, threading
import numpy as np
from gabidulin import Code
signal.signal(signal.SIGINT, signal.default_int_handler)
code = Code(m=16, k=7)
noise = np.random.default_rng(1).integers(2**63, size=(10**5, 64))
threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    for thread in set(threading.enumerate()) - {{threading.current_thread()}}:
        thread.join()
    print("stopped", code.decode([0] * 16)[1])
""")
    assert output == "stopped 0\n"


def test_without_java_the_error_says_what_to_install():
    output = run("""
import jpype._jvmfinder, gabidulin
jpype._jvmfinder.JVMFinder.find_libjvm = lambda self, home: None
gabidulin.Code(m=8, k=4)
""")
    assert "RuntimeError: gabidulin needs Java 17 or later: install it" in output


def test_a_forked_process_is_refused_rather_than_left_to_hang():
    output = run("""
import os, gabidulin
code = gabidulin.Code(m=8, k=4)
code.decode([0] * 8)
if os.fork() == 0:
    try:
        code.decode([0] * 8)
    except RuntimeError as error:
        print(error, flush=True)
    os._exit(0)
os.wait()
""")
    assert "does not survive a fork" in output


def test_a_java_that_is_already_running_is_used():
    output = run("""
import jpype, gabidulin
jpype.startJVM("--enable-native-access=ALL-UNNAMED")
print(gabidulin.Code(m=8, k=4, engine="bitsliced").decode([1] + [0] * 7)[1])
""")
    assert output == "1\n"


@pytest.mark.parametrize(("method", "answer"), [("fork", "does not survive"), ("spawn", "[0, 0]")])
def test_a_pool_gives_the_parent_its_answers_or_its_error(method, answer):
    output = run(f"""
import multiprocessing, gabidulin
code = gabidulin.Code(m=8, k=4)
with multiprocessing.get_context("{method}").Pool(1) as pool:
    try:
        print([rank for _, rank in pool.map(code.decode, [[0] * 8] * 2)])
    except RuntimeError as error:
        print(error)
""")
    assert answer in output


def test_python_exits_although_a_daemon_thread_started_java():
    output = run("""
from multiprocessing.pool import ThreadPool
import gabidulin
pool = ThreadPool(1)
print(pool.apply(lambda: gabidulin.Code(m=8, k=4).decode([1] + [0] * 7)[1]))
""")
    assert output == "1\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
@pytest.mark.parametrize(("mebibytes", "answer"), [(1200, "1\n"), (200, "Java cannot start")])
def test_a_limit_on_the_address_space_never_ends_python(mebibytes, answer):
    output = run(f"""
import resource, gabidulin
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + ({mebibytes} << 20),) * 2)
try:
    print(gabidulin.Code(m=8, k=4).decode([1] + [0] * 7)[1])
except RuntimeError as error:
    print(error)
""")
    assert output.startswith(answer)


def test_options_that_java_cannot_start_with_raise_an_error():
    output = run("import gabidulin; gabidulin.Code(m=8, k=4)", JAVA_OPTS="-Xmx1k")
    assert "RuntimeError: Java cannot start with JAVA_OPTS='-Xmx1k'" in output


def test_the_package_loads_nothing_of_the_command_line(tmp_path):
    log = tmp_path / "classes.txt"
    program = """
import gabidulin
code = gabidulin.Code(family="kk", m=8, k=4)
print(code.decode([[1, 1]], trace=True)[1], code.info["k"], len(code.simulate(rank=1, words=9)))
"""
    assert run(program, JAVA_OPTS=f"-Xlog:class+load:file={log}") == "-1 4 1\n"
    assert "org.gabidulin.settings.NamedCode" in log.read_text()
    assert "org.gabidulin.cli" not in log.read_text()
    sources = Path(gabidulin.__file__).parent.glob("*.py")
    assert not [file for file in sources if "gabidulin.cli" in file.read_text("utf-8")]
