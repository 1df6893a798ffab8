"""Runs a user's strategy for one agent. Each line in or out is one JSON object.

in, once:   {"path", "source", "patience"}: the module, and the seconds for which it may wait while it loads
out, once:  {"params", "improving"}, or {"fault"} if the module does not load
in:         a turn, without its tolls, and with the text that seeds its draws
out:        {"answer"} or {"fault"}; before that, perhaps {"wants": "tolls"}, which the next line in gives
"""
import json
import os
import random
import select
import signal
import sys
import threading
import time
import traceback
import types

TICK = 0.2
LARGEST_WHOLE = 2**53


def leave_with_agent():
    """Ends this process when the agent's thread is gone, though the strategy may never return."""
    try:
        import ctypes

        ctypes.CDLL(None).prctl(1, signal.SIGKILL)  # Linux's PR_SET_PDEATHSIG, which needs no thread to get its turn.
    except Exception:
        pass

    def watch():
        hangup = select.poll()
        hangup.register(lines_in, select.POLLHUP)
        hangup.poll()
        os._exit(1)

    if hasattr(select, "poll"):
        threading.Thread(target=watch, daemon=True).start()


def give_up_unless(has_loaded, patience):
    """Tells of a module that only waits. Time spent computing is not waiting."""
    waited, used = 0, time.process_time()
    while not has_loaded.wait(TICK):
        before, used = used, time.process_time()
        waited = waited + TICK if used - before < TICK / 100 else 0
        if waited >= patience:
            return send(fault=f"was still waiting after {patience} seconds")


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


encode = json.JSONEncoder(allow_nan=False, default=plain).encode


def send(**message):
    lines_out.write(encode(message).encode() + b"\n")
    lines_out.flush()


def number(digits):
    """JavaScript writes doubles up to 1e21 as bare digits."""
    return int(digits) if abs(int(digits)) <= LARGEST_WHOLE else float(digits)


decode = json.JSONDecoder(parse_int=number).decode


def receive():
    line = lines_in.readline()
    if not line:
        os._exit(0)
    return decode(line.decode())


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

    def values(self):
        return [self[name] for name in self]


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
    cause = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"failed{place}: {type(error).__name__}{cause and f': {cause}'}"


def load(source, patience):
    has_loaded = threading.Event()
    threading.Thread(target=give_up_unless, args=(has_loaded, patience), daemon=True).start()
    module = sys.modules["strategy"] = types.ModuleType("strategy")
    module.__file__ = path
    sys.path[0] = os.path.dirname(path)
    sys.argv = [path]
    try:
        exec(compile(source, path, "exec"), vars(module))
    finally:
        has_loaded.set()
    return module


def check_memory(value):
    """Refuses what would come back as something else at the player's next turn."""
    if isinstance(value, dict):
        for key, item in value.items():
            if not isinstance(key, str):
                raise TypeError(f"its memory has the key {key!r}, and keys must be text. Use str(key)")
            check_memory(item)
    elif isinstance(value, (list, tuple)):
        for item in value:
            check_memory(item)
    elif isinstance(value, int) and abs(value) > LARGEST_WHOLE:
        raise ValueError("its memory has a whole number above 2**53, which would be rounded. Keep it as text")


def answer(turn):
    turn["random"] = draws(turn["random"])
    for name, default in defaults.items():
        if isinstance(default, float):  # JSON does not tell 1.0 from 1.
            turn["params"][name] = float(turn["params"][name])
    try:
        given = module.choose(turn)
    except BaseException as error:
        return send(fault=describe(error))
    try:
        if isinstance(given, dict):
            check_memory(given.get("memory"))
        send(answer=given)
    except (TypeError, ValueError, RecursionError) as error:
        send(fault=f"gave an answer that is not JSON: {error}.")


signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole process group, and is for the command.
lines_in, lines_out = claim_streams()
leave_with_agent()
first = receive()
path = first["path"]
try:
    module = load(first["source"].encode("latin-1"), first["patience"])
    defaults = getattr(module, "params", {})
    if callable(getattr(module, "choose", None)):
        send(params=defaults, improving=getattr(module, "improving", False))
    else:
        send(fault="must have a function choose(turn)")
except BaseException as error:
    send(fault=describe(error))
while True:
    answer(Turn(receive()))
