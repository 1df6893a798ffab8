"""Runs a user's strategy for one agent. Each line in or out is one JSON object.

out, once:  {"params", "improving"}, or {"fault"} if the module does not load
in:         a turn, without its tolls, and with the text that seeds its draws
out:        {"answer"} or {"fault"}; before that, perhaps {"wants": "tolls"}, which the next line in gives
"""
import json
import os
import random
import signal
import sys
import threading
import time
import traceback
import types


def leave_with(parent):
    """Ends this process when the agent is gone, though the strategy may never return."""
    try:
        import ctypes

        ctypes.CDLL(None).prctl(1, signal.SIGKILL)  # Linux's PR_SET_PDEATHSIG, which needs no thread to get its turn.
    except Exception:
        pass

    def watch():
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def claim_streams():
    """What the module prints goes to standard error, and it finds its input empty."""
    lines_in, lines_out = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return lines_in, lines_out


def plain(value):
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} is not a JSON value")


def send(**message):
    lines_out.write(json.dumps(message, allow_nan=False, default=plain).encode() + b"\n")
    lines_out.flush()


def receive():
    line = lines_in.readline()
    if not line:
        os._exit(0)
    return json.loads(line)


class Turn(dict):
    """Fetches the tolls when they are first read, or when the turn is gone through."""

    def __missing__(self, name):
        if name != "tolls":
            raise KeyError(name)
        send(wants="tolls")
        return self.setdefault("tolls", receive())

    def __contains__(self, name):
        return name == "tolls" or super().__contains__(name)

    def get(self, name, default=None):
        return self[name] if name in self else default

    def keys(self):
        self["tolls"]
        return super().keys()

    def __iter__(self):
        return iter(self.keys())

    def items(self):
        return {name: self[name] for name in self}.items()


def draws(seed):
    generator = None

    def draw():
        nonlocal generator
        generator = generator or random.Random(seed)
        return generator.random()

    return draw


def describe(error):
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
    if isinstance(error, SyntaxError) and error.filename == path:
        lines.append(error.lineno)
    place = f" at line {lines[-1]}" if lines else ""
    if isinstance(error, SystemExit):
        return f"called exit({error.code!r}){place}"
    return f"failed{place}: {traceback.format_exception_only(type(error), error)[-1].strip()}"


def load():
    module = sys.modules["strategy"] = types.ModuleType("strategy")
    module.__file__ = path
    sys.path[0] = os.path.dirname(path)
    with open(path, "rb") as file:
        exec(compile(file.read(), path, "exec"), vars(module))
    return module


def answer(turn):
    turn["random"] = draws(turn["random"])
    try:
        given = module.choose(turn)
    except BaseException as error:
        return send(fault=describe(error))
    try:
        send(answer=given)
    except (TypeError, ValueError, RecursionError) as error:
        send(fault=f"gave an answer that is not JSON: {error}")


path = sys.argv[1]
signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole process group, and is for the command.
leave_with(os.getppid())
lines_in, lines_out = claim_streams()
try:
    module = load()
    if not callable(getattr(module, "choose", None)):
        send(fault="must have a function choose(turn)")
    else:
        send(params=getattr(module, "params", {}), improving=getattr(module, "improving", False))
except BaseException as error:
    send(fault=describe(error))
while True:
    answer(Turn(receive()))
