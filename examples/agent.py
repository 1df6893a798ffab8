#!/usr/bin/env python3
"""An agent for routes, as docs/protocol.md describes one.

Usage: GND_TOKEN=... python3 agent.py ws://127.0.0.1:7400
"""
import asyncio
import heapq
import json
import os
import struct
import sys
import time
from functools import lru_cache
from math import comb, floor

import msgpack
import websockets

MOST_RESPONSES = 64  # in one answer, which keeps it well within the size limit


def stream(name):
    """Yields the draws of Alea."""
    state = 4022871197

    def hashed(text):
        nonlocal state
        for (unit,) in struct.iter_unpack("<H", text.encode("utf-16-le")):
            x = 0.02519603282416938 * (state + unit)
            y = x % 1 * floor(x)
            state = floor(y) + y % 1 * 2**32
        return floor(state) % 2**32 / 2**32

    spaces = [hashed(" ") for _ in range(3)]
    a, b, c = [(space - hashed(name)) % 1 for space in spaces]
    carry = 1
    while True:
        carry, draw = divmod(2091639 * a + carry / 2**32, 1)
        a, b, c = b, c, draw
        yield draw


@lru_cache(maxsize=16)
def block_of_turns(rule, seed, players, block):
    if rule == "random":
        draws = stream(f"turns {block}/{seed}")
        return [floor(next(draws) * players) for _ in range(1024)]
    order = list(range(players))
    if rule == "shuffle":
        draws = stream(f"shuffle {block}/{seed}")
        for last in range(players - 1, 0, -1):
            other = floor(next(draws) * (last + 1))
            order[last], order[other] = order[other], order[last]
    return order


def player_at(rule, seed, players, step):
    block, place = divmod(step - 1, 1024 if rule == "random" else players)
    return block_of_turns(rule, seed, players, block)[place]


@lru_cache(maxsize=100_000)
def shapley_share(alpha, weight, others):
    """Expands (sum of the weights)**alpha. Each product is shared equally by the users that occur in it."""

    def including(w, products, degree):
        return sum(comb(degree, j) * w**j * products[degree - j] for j in range(1, degree + 1))

    # sums[k][d] adds up the products of degree d in which exactly k of the others occur.
    sums = [[0] * alpha for _ in range(alpha)]
    sums[0][0] = 1
    for other in others:
        for k in range(alpha - 1, 0, -1):
            sums[k] = [sums[k][d] + including(other, sums[k - 1], d) for d in range(alpha)]
    return sum(including(weight, sums[k], alpha) / (k + 1) for k in range(alpha))


def toll_of(sharing, cost, weight, others):
    sigma, terms = cost
    load = sum(others)
    if sharing == "shapley":
        return sigma / (len(others) + 1) + sum(xi * shapley_share(int(alpha), weight, others) for xi, alpha in terms)
    total = sigma + sum(xi * (load + weight) ** alpha for xi, alpha in terms)
    if sharing == "proportional" or not others:
        return total * weight / (load + weight)
    return sum(xi * ((load + weight) ** alpha - load**alpha) for xi, alpha in terms)


def read_cost(cost):
    terms = [(term.get("xi", 0), term.get("alpha", 1)) for term in cost.get("terms", [cost])]
    return cost.get("sigma", 0), [(xi, alpha) for xi, alpha in terms if xi > 0]


class Unplayable(Exception):
    pass


class Agent:
    def __init__(self, scenario, options):
        self.options = options
        self.requests, self.edges = scenario["requests"], scenario.get("edges", [])
        self.costs = [read_cost(edge.get("cost", scenario.get("cost", {}))) for edge in self.edges]
        self.refuse_unplayable(scenario)
        self.zones = {node["id"] for node in scenario["nodes"] if not node.get("through", True)}
        self.arcs = {node["id"]: [] for node in scenario["nodes"]}
        for index, edge in enumerate(self.edges):
            self.arcs[edge["source"]].append((edge["target"], index))
            if not scenario.get("directed"):
                self.arcs[edge["target"]].append((edge["source"], index))
        self.players = set()
        self.settled = []  # the oldest profile that a question can still be about
        self.recent = []  # the moves since

    def refuse_unplayable(self, scenario):
        has_real_exponent = any(alpha % 1 for _, terms in self.costs for _, alpha in terms)
        for found, what in [
            (any(request["type"] != "route" for request in self.requests), "requests other than routes"),
            (scenario.get("costsOn") == "nodes", "costs on nodes"),
            (self.options["rule"] == "fpl", "the rule fpl"),
            (self.options["shares"] == "sampled", "sampled shares"),
            (self.options["sharing"] == "shapley" and has_real_exponent, "Shapley shares of fractional exponents"),
        ]:
            if found:
                raise Unplayable(f"The Python agent cannot play {what}.")

    def answer(self, ask):
        self.players = set(ask.get("players", self.players))
        if "snapshot" in ask:
            self.settled, self.recent = ask["snapshot"], []
        self.recent += ask["moves"]
        oldest = ask.get("earliestSeen", ask["step"] - self.options["delay"])
        self.settled = self.profile_after(oldest)
        self.recent = [move for move in self.recent if move["step"] > oldest]

        question = ask["question"]
        if question["kind"] == "turns":
            return self.take_turns(question["from"], question["through"])
        if question["kind"] == "listed":
            return self.take_listed_turns(question)
        responses = []
        for player in question["players"][:MOST_RESPONSES]:
            alone = question["kind"] == "alone"
            responses.append(self.begin(player) if alone else self.respond(player, question["seen"]))
            if question.get("untilMove") and responses[-1]["reply"] is not None:
                break
        return {"type": "responses", "responses": responses}

    def take_turns(self, first, advised):
        """Stops at the first move, so there is never one to take back."""
        last = min(max(first, advised), first + 4095)
        for step in range(first, last + 1):
            player = player_at(self.options["rule"], self.options["seed"], len(self.requests), step)
            if player not in self.players:
                continue
            response = self.respond(player, step - 1 - self.options["delay"])
            if response["reply"] is not None:
                move = {"step": step, "player": player, "gain": response["gain"], "reply": response["reply"]}
                return {"type": "turns", "through": step, "moves": [move]}
        return {"type": "turns", "through": last, "moves": []}

    def take_listed_turns(self, question):
        """Stops at the first turn that would have seen one of this answer's moves."""
        chosen = {own["player"]: own.get("reply") for own in question.get("own", [])}
        responses, first_move = [], float("inf")
        for player, step, seen in zip(question["players"][:MOST_RESPONSES], question["steps"], question["seen"]):
            if seen >= first_move:
                break
            responses.append(self.respond(player, seen, chosen.get(player)))
            if responses[-1]["reply"] is not None:
                chosen[player], first_move = responses[-1]["reply"], min(first_move, step)
        return {"type": "responses", "responses": responses}

    def begin(self, player):
        return {"pays": 0, "gain": 0, "reply": self.cheapest_path(player, self.tolls(player, []))}

    def respond(self, player, seen, current=None):
        tolls = self.tolls(player, self.profile_after(seen))
        pays = sum(tolls[edge] for edge in current or self.profile_after(float("inf"))[player])
        reply = self.cheapest_path(player, tolls)
        epsilon = self.options["epsilon"]
        gain = pays - (1 + epsilon) / (1 - epsilon) * sum(tolls[edge] for edge in reply)
        return {"pays": pays, "gain": gain, "reply": reply if gain > 1e-9 * pays else None}

    def profile_after(self, step):
        profile = list(self.settled)
        for move in self.recent:
            if move["step"] <= step:
                profile[move["player"]] = move["reply"]
        return profile

    def weight(self, player, edge):
        request = self.requests[player]
        return float(request.get("weights", {}).get(self.edges[edge]["id"], request.get("weight", 1)))

    def tolls(self, player, profile):
        others = [[] for _ in self.edges]
        for other, reply in enumerate(profile):
            for edge in reply if other != player else []:
                others[edge].append(self.weight(other, edge))
        return [
            toll_of(self.options["sharing"], cost, self.weight(player, edge), tuple(others[edge]))
            for edge, cost in enumerate(self.costs)
        ]

    def cheapest_path(self, player, tolls):
        """Dijkstra's method. A checked scenario has a path for every route."""
        source, target = self.requests[player]["source"], self.requests[player]["target"]
        queue, reached = [(0, source, [])], set()
        while True:
            distance, node, path = heapq.heappop(queue)
            if node == target:
                return sorted(path)
            if node in reached or (node in self.zones and node != source):
                continue
            reached.add(node)
            for neighbour, edge in self.arcs[node]:
                heapq.heappush(queue, (distance + tolls[edge], neighbour, path + [edge]))


async def play(url, token):
    """Returns what went wrong, or None once the run has ended."""
    async with websockets.connect(url, max_size=None, ping_interval=None, compression=None) as socket:

        async def send(message):
            try:
                await socket.send(msgpack.packb(message))
            except websockets.ConnectionClosed:
                pass  # The messages still to be read say why.

        name, features = f"python/{os.getpid()}", ["listed", "async", "phases"]
        await send({"type": "hello", "protocol": 1, "token": token, "name": name, "features": features})
        async for data in socket:
            message = msgpack.unpackb(data)
            if message["type"] == "setup":
                try:
                    agent = Agent(json.loads(message["scenario"]), message["options"])
                except Unplayable as error:
                    await send({"type": "error", "message": str(error)})
                    return str(error)
            elif message["type"] == "ask":
                # On another thread, so that this one goes on answering pings.
                await send(await asyncio.to_thread(agent.answer, message))
            elif message["type"] == "refused":
                return f"The coordinator refused this agent: {message['reason']}."
            elif message["type"] == "end":
                return None
    return "The coordinator left before the run had ended."


def main(url, token):
    for _ in range(60):
        try:
            return asyncio.run(play(url, token))
        except ConnectionRefusedError:
            time.sleep(0.5)  # The coordinator may still be starting.
        except (OSError, asyncio.TimeoutError, websockets.WebSocketException) as error:
            return f"No connection to {url}: {error}"
    return f"Nothing listens at {url}."


if __name__ == "__main__":
    if len(sys.argv) != 2 or not os.environ.get("GND_TOKEN"):
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], os.environ["GND_TOKEN"]))
