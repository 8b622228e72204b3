"""Does what logins.atx does."""

import re
import sys


def main(path: str) -> None:
    search = re.compile(r"Failed password for (?:invalid user )?(?P<user>\S*) from (?P<host>\S+) port").search
    counts: dict[str, int] = {}
    with open(path, encoding="utf-8", errors="replace") as log:
        for line in log:
            match = search(line)
            if match:
                host = match["host"]
                counts[host] = count = counts.get(host, 0) + 1
                if count % 10 == 0:
                    sys.stdout.write(f'block("{host}")\n')


main(sys.argv[1])
