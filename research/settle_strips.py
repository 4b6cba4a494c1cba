"""Settle OEIS entries that count on a strip, and print one row of CSV for each.

python research/settle_strips.py results ENTRIES... > research/strips.csv

ENTRIES are saved entries, folders of them, or JSON lists of records. A record has a "source" and
"terms", and a "name" or else a strip: "width", "moves" or "edges", "circular", "object", "slices",
"offset" and "equation". Each entry gets a folder in `results`. A second run goes on where the first
stopped, and with a higher limit it tries again what was out of reach.
"""

import argparse
import csv
import json
import math
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

from strip_names import readings

from guessing.reading import read_claims
from menages_sym import RestrictedPermutations, Strip, TooLargeError, VerificationError, limits
from menages_sym.files import Terms, make_folder, read_terms, save, save_together
from menages_sym.methods import aligned, relation, settle_claims
from menages_sym.reports import settlement_files
from menages_sym.sweep import try_systems

COLUMNS = [
    *("entry", "status", "family", "relation", "terms", "claims"),
    *("order", "from_n", "states", "parts", "seconds", "note"),
]
OBJECTS = {
    "permutations": {},
    "2-factors": {"directed": False},
    "hamiltonian cycles": {"kind": "cycle", "directed": False},
    "hamiltonian paths": {"kind": "succession", "directed": False},
    "perfect matchings": {"kind": "involution"},
    "matchings": {"kind": "involution"},
}
UNFINISHED = ("out of reach", "not checked")
TELLING_TERMS = 4


def records(path):
    """Yield the records of a folder, of a list of them, or of one saved entry."""
    if path.is_dir():
        for inner in sorted(path.iterdir()):
            yield from records(inner)
    elif path.suffix == ".json" and '"source"' in (text := path.read_text(encoding="utf-8")):
        yield from json.loads(text)
    else:
        entry = read_terms(str(path))
        words = {key: getattr(entry, key) for key in ("name", "offset", "formulas", "remarks")}
        yield {"source": entry.number or path.stem, "terms": list(map(str, entry.terms)), **words}


def described_family(record):
    stay = record["object"] == "matchings"
    if "edges" in record:
        strip = Strip.product(record["edges"], stay=stay)
    else:
        strip = Strip(record["width"], record["moves"], stay=stay)
    options = {"circular": record["circular"], "every": record["slices"][0]}
    return RestrictedPermutations(allowed=strip, **options, **OBJECTS[record["object"]])


def named_family(name, entry):
    """Return the first reading that gives the first terms, and whether it is the literal one."""
    possible = [
        (RestrictedPermutations(allowed=strip, every=every), entry.offset + shift)
        for strip, every, shift in readings(name)
    ]
    head = entry.terms[:TELLING_TERMS]
    for k, (family, first) in enumerate(possible):
        if family.terms(first + len(head) - 1)[first:] == head:
            return family, k == 0
    return possible[0][0] if possible else None, True


def parts(strip):
    """If all moves go a multiple of some step along or across, the count is a product of these."""
    along, across = (math.gcd(*steps) or 1 for steps in zip(*strip.moves))
    if strip.edges or along * across == 1:
        return []
    moves = [(a // along, b // across) for a, b in strip.moves]
    widths = [len(range(k, strip.width, across)) for k in range(min(across, strip.width))]
    return [Strip(width, moves) for width in widths] * along


def obstacles(family):
    """Say how large the system is, and what the parts are, with their orders if within reach."""
    systems, described = try_systems(family._family), []
    for part, copies in Counter(parts(family.strip)).items():
        order = "out of reach"
        with suppress(TooLargeError):
            order = RestrictedPermutations(allowed=part).recurrence().order
        described.append(f"{copies} x {part!r}, order {order}")
    states = sum(system.states for system in systems) if systems else "too many"
    return {"states": states, "parts": "; ".join(described)}


def settled_row(record, folder):
    formulas = record.get("formulas") or filter(None, [record.get("equation")])
    entry = Terms(list(map(int, record["terms"])), record.get("offset", 1))
    if "name" in record:
        family, is_literal = named_family(record["name"], entry)
    else:
        family, is_literal = described_family(record), True
    if family is None:
        return {"status": "name not read"}
    row, notes = {"family": family._family.flags}, ["the name is wrong"] * (not is_literal)
    try:
        sequence = aligned(family._family, entry.terms, entry.offset)
    except VerificationError as error:
        return row | {"status": "terms disagree", "note": str(error)}
    settled = settle_claims(sequence, read_claims(formulas, record.get("remarks", ())))
    save_together(folder, settlement_files(entry, settled, record["source"]))
    row |= {"relation": relation(sequence), "terms": len(entry.terms) - len(sequence.early)}
    row["claims"] = "; ".join(finding.status.lower() for finding in settled.findings)
    notes += [f"{len(sequence.early)} early terms differ"] * bool(sequence.early)
    notes += [f.reason for f in settled.findings if f.status != "Proved" or "should" in f.reason]
    refusal = settled.refusal.rpartition("too large: ")[2].partition(". ")[0]  # just the cost
    row["note"] = "; ".join(filter(None, [*notes, refusal, settled.unchecked]))
    if (found := settled.recurrence) is None:
        return row | {"status": "out of reach"} | obstacles(family)
    status = "not checked" if settled.unchecked else "checked"
    return row | {"status": status, "order": found.order, "from_n": found.start + found.order}


def work(record, folder, seconds, gigabytes):
    """Return the row that an earlier run recorded, or do the work and record it last."""
    kept = folder / "result.json"
    if kept.exists() and (old := json.loads(kept.read_text()))["record"] == record:
        has_more_room = seconds > old["limits"][0] or gigabytes > old["limits"][1]
        if not (has_more_room and old["row"]["status"] in UNFINISHED):
            return old["row"]
    started = time.process_time()
    with limits(seconds=seconds, gigabytes=gigabytes):
        try:
            row = settled_row(record, make_folder(folder))
        except TooLargeError as error:
            row = {"status": "out of reach", "note": str(error)}
    row |= {"entry": record["source"], "seconds": round(time.process_time() - started, 1)}
    save(kept, json.dumps({"record": record, "limits": [seconds, gigabytes], "row": row}))
    return row


def executor(options):
    if options.scheduler is None:
        return ProcessPoolExecutor(options.workers)
    from distributed import Client

    client = Client(options.scheduler)
    client.upload_file(str(Path(__file__).with_name("strip_names.py")))
    return client


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", type=Path, help="where each entry's folder goes")
    parser.add_argument("entries", type=Path, nargs="+", help="files, or folders of them")
    parser.add_argument("--only", nargs="+", metavar="A-NUMBER", help="default: all of them")
    parser.add_argument("--max-seconds", type=float, default=3600.0, help="for each step")
    parser.add_argument("--max-gigabytes", type=float, default=4.0, help="for each worker")
    parser.add_argument("--workers", type=int, help="default: one for each core")
    parser.add_argument("--scheduler", help="a Dask cluster, whose workers must all see results")
    options = parser.parse_args()
    entries = {}
    for path in options.entries:
        for record in records(path):  # of two records for one entry, the first is used
            entries.setdefault(record["source"], json.loads(json.dumps(record)))
    if unknown := set(options.only or ()) - set(entries):
        parser.error(f"there is no entry {min(unknown)}")
    writer, totals = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n"), Counter()
    writer.writeheader()
    room = options.max_seconds, options.max_gigabytes
    with executor(options) as pool:
        jobs = [
            pool.submit(work, entries[number], options.results.resolve() / number, *room)
            for number in sorted(options.only or entries)
        ]
        for job in jobs:
            writer.writerow(row := job.result())
            sys.stdout.flush()
            totals[row["status"]] += 1
    print(", ".join(f"{count} {status}" for status, count in totals.items()), file=sys.stderr)


if __name__ == "__main__":
    main()
