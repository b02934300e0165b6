"""One small instance in each format."""

JSON = """{"deadline": 100,
 "members": [{"name": "A"}, {"name": "B", "breaks": [[10, 30]]}],
 "tasks": [{"name": "T1", "value": 10, "durations": [5, null], "mandatory": true},
           {"name": "T2", "value": [7, 9], "durations": [8, 15], "after": ["T1"], "group": "G"}]}
"""

CLASSIC = "2\n3\n10\n20\n30\n4\n5\n6\n7\n8\n9\n0\n0\n2\n[1]\n11\n"


def classic_with(line, text):
    lines = CLASSIC.splitlines()
    lines[line - 1] = text
    return "\n".join(lines)
