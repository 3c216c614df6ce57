"""Prints each fact of a released tf2m.h that a later one has changed, and then exits with 1.

usage: header_changes.py RELEASED LATER
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

MAY_GROW = "Later versions may add fields at the end"


def output_of(*command, text=None):
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def children(node, kind):
    return [child for child in node.get("inner", []) if child["kind"] == kind]


def declarations(text):
    """Yields each fact as words, and the C expression of its number if it has one."""
    tree = json.loads(output_of("clang", "-fsyntax-only", "-Xclang", "-ast-dump=json", "-xc", "-", text=text))
    nodes = {node["id"]: node for node in tree["inner"]}
    for node in tree["inner"]:
        name = node.get("name", "")
        if not name.startswith("tf2m_") or "type" not in node:
            continue
        yield f"{name} is {node['type']['qualType']}", None
        if node["kind"] != "TypedefDecl":
            continue
        body = nodes.get(node["inner"][0].get("ownedTagDecl", {}).get("id"), {})
        for constant in children(body, "EnumConstantDecl"):
            yield f"{constant['name']} of {name} is", constant["name"]
        fields = children(body, "FieldDecl")
        for place, field in enumerate(fields):
            yield (f"{name}.{field['name']} is field {place}, {field['type']['qualType']}, at",
                   f"offsetof({name}, {field['name']})")
        if fields or body.get("kind") == "EnumDecl":
            yield f"{name} has {len(fields)} fields, in bytes", f"sizeof({name})"


def facts(text):
    # A bit field has no offset, so one does not pass.
    prints = (f'printf("{words} %lld\\n", (long long){number});' if number else f'puts("{words}");'
              for words, number in declarations(text))
    with tempfile.TemporaryDirectory() as scratch:
        program = f"{scratch}/facts"
        output_of("clang", "-xc", "-", "-o", program, text=f"{text}\nint main(void) {{ {''.join(prints)} }}")
        lines = output_of(program).splitlines()
    macros = output_of("clang", "-E", "-dM", "-xc", "-", text=text)
    return lines + re.findall(r"^#define TF2M_(?!VERSION |H ).*", macros, re.M)


def structs_that_may_grow(text):
    structs = re.findall(r"((?:^//.*\n)+)typedef struct \{[^}]*\} (\w+);", text, re.M)
    return [name for comment, name in structs if MAY_GROW in " ".join(comment.replace("//", "").split())]


def main():
    released, later = (Path(path).read_text(encoding="utf-8") for path in sys.argv[1:])
    sizes_that_may_change = tuple(f"{name} has " for name in structs_that_may_grow(released))
    standing = set(facts(later))
    changed = [fact for fact in facts(released)
               if fact not in standing and not fact.startswith(sizes_that_may_change)]
    for fact in changed:
        print("no longer true:", fact)
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
