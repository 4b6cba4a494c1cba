"""Work on the OEIS entries in open_entries.csv, which lacked a proved recurrence.

python research/open_entries.py results > table.md

Each entry gets a folder from `menages oeis`, and its certificate is checked. Where a recurrence is
out of reach, the b-file still extends the terms. A second run goes on where the first stopped.
"""

import argparse
import csv
import json
import shlex
import subprocess
import sys
from pathlib import Path

REFUSED = 2  # the exit status for a job beyond the limits
HEADINGS = ["Entry", "Its term", "Known before", "Order", "Degree", "From n", "Terms to", "Command"]
ALSO_KNOWN = {
    "none": "",
    "conjectured": ", and a conjectured recurrence",
    "degrees only": ", and the degrees of its generating function",
}


def menages(*arguments, accepted=()):
    """Run the command, and say whether it succeeded. A failure that is not accepted ends all."""
    command = [sys.executable, "-m", "menages_sym", *map(str, arguments)]
    status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
    if status and status not in accepted:
        raise SystemExit(f"stopped, as this failed: menages {shlex.join(command[3:])}")
    return not status


def command_for(entry):
    """The files carry the entry's number only if their terms are the entry's own."""
    is_same = entry["relation"] == "a(n)" and entry["from"] == entry["offset"]
    own = f" --number {entry['number']}" + f" --offset {entry['offset']}" * (entry["offset"] != "0")
    return f"menages oeis {entry['family']}{own * is_same}"


def result_for(entry, folder, seconds):
    """Return what an earlier run recorded, or do the work and record it last."""
    record, request = folder / "result.json", [command_for(entry), seconds]
    if record.exists() and (saved := json.loads(record.read_text()))["request"] == request:
        return saved
    print(f"{entry['number']}: {request[0]}", file=sys.stderr)
    menages(*shlex.split(request[0])[1:], "--part-seconds", seconds, "-o", folder)
    (bfile,) = folder.glob("b*.txt")
    result = {"request": request, "last": int(bfile.read_text().splitlines()[-1].split()[0])}
    if (certificate := folder / "certificate.json").exists():
        result["unchecked"] = not menages("verify", certificate, accepted=[REFUSED])
        found = json.loads(certificate.read_text())["recurrence"]
        result["shape"] = [found["order"], found["degree"], found["start"] + found["order"]]
    draft = record.with_suffix(".part")
    draft.write_text(json.dumps(result))
    draft.replace(record)
    return result


def cells(entry, result):
    late = f" for n ≥ {entry['from']}" * (entry["from"] != entry["offset"])
    order, degree, first = result.get("shape", ["out of reach", "", ""])
    return [
        f"[{entry['number']}](https://oeis.org/{entry['number']}): {entry['about']}",
        entry["relation"].replace("*", "·") + late,
        f"terms to n = {entry['known_to']}{ALSO_KNOWN[entry['status']]}",
        f"{order} †" if result.get("unchecked") else order,
        degree,
        first,
        result["last"],
        f"`{command_for(entry)}`",
    ]


def row(items):
    print("| " + " | ".join(map(str, items)) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="where each entry's folder goes")
    parser.add_argument("numbers", nargs="*", metavar="A-NUMBER", help="default: all of them")
    parser.add_argument(
        "--part-seconds", type=float, default=900.0, help="skip a part estimated to take longer"
    )
    options = parser.parse_args()
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        entries = {entry["number"]: entry for entry in csv.DictReader(file)}
    if unknown := [number for number in options.numbers if number not in entries]:
        parser.error(f"{unknown[0]} is not in open_entries.csv")
    sys.stdout.reconfigure(encoding="utf-8")
    row(HEADINGS)
    row(["---"] * len(HEADINGS))
    for number in options.numbers or entries:
        result = result_for(entries[number], options.folder / number, options.part_seconds)
        row(cells(entries[number], result))


if __name__ == "__main__":
    main()
