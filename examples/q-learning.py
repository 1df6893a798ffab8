"""A player that learns what each of its listed replies costs, from the tolls that it has paid on them.

gnd run backbone --menu 4 --strategy examples/q-learning.py --param explore=0.05 --max-steps 5000
"""

params = {"explore": 0.1, "rate": 0.3}


def choose(turn):
    if turn["replies"] is None:
        raise ValueError("it learns among listed replies: add --menu 4")
    replies = [listed["reply"] for listed in turn["replies"]]
    explore, rate = turn["params"]["explore"], turn["params"]["rate"]

    # A reply that it has never paid for counts as free, so each gets its try.
    values = turn["memory"] or {}
    present = " ".join(turn["reply"])
    known = values.get(present, turn["pays"])
    values[present] = known + rate * (turn["pays"] - known)

    if turn["random"]() < explore:
        reply = replies[int(turn["random"]() * len(replies))]
    else:
        reply = min(replies, key=lambda one: values.get(" ".join(one), 0))
    return {"reply": reply, "memory": values}
