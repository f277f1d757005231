#!/usr/bin/env python3
"""Asks the workbench a series of what-ifs about the Nordic sample, with the standard library alone.

Usage: python3 samples/what_if.py [the flowpack command]
"""

import json
import subprocess
import sys
import urllib.request
from pathlib import Path

SAMPLES = Path(__file__).parent


def evaluate(address, **request):
    server, token = address.split("#token=")
    call = urllib.request.Request(
        server + "api/evaluate",
        json.dumps(request).encode(),
        {"Authorization": "Bearer " + token, "Content-Type": "application/json"},
    )
    # A proxy of the user's must not be asked for loopback.
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(call) as answer:
        return json.load(answer)


def ask(address):
    start = evaluate(address)
    print(f"Today the peak is {start['congestion']:.0%}.")

    def peak(*edits):
        return evaluate(address, edits=edits)["congestion"]

    circuits = sorted({tuple(sorted([link["source"], link["target"]])) for link in start["links"]})
    cuts = [{"action": "remove", "source": a, "target": b} for a, b in circuits]
    worst = max(cuts, key=peak)
    print(f"Without {worst['source']}-{worst['target']} it is {peak(worst):.0%}.")

    cable = {"action": "add", "source": "Oslo", "target": "Helsinki", "value": "100G"}
    for growth in 1, 1.2, 1.5:
        grown = {"action": "scale", "value": growth}
        after = peak(worst, cable, grown)
        print(f"With a new cable too, and {growth:.0%} of the traffic, it is {after:.0%}.")


def main():
    flowpack = sys.argv[1] if len(sys.argv) > 1 else SAMPLES.parent / "flowpack"
    files = [SAMPLES / "nordic.graphml", SAMPLES / "nordic-demands.csv"]
    command = [flowpack, "explore", *files, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as workbench:
        try:
            ask(workbench.stdout.readline().strip())
        finally:
            workbench.terminate()


if __name__ == "__main__":
    main()
