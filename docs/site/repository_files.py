"""MkDocs hooks that let a page link to any file of the repository, as it can on a git host.

The README becomes the home page. Any other file or folder outside docs/ that a page links to
becomes a page that shows it. A link to nothing is left as it is, for MkDocs to report.
"""

import json
import posixpath
import re
from pathlib import Path

from mkdocs.structure.files import File, InclusionLevel

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
README = ROOT / "README.md"
PICTURES = {".png", ".svg"}
# Code is matched first, so that nothing inside it is taken for a link.
CODE_OR_LINK = re.compile(r"```.*?```|`[^`\n]*`|\]\((?P<target>[^)#:\s]+)(?=[)#])", re.DOTALL)


def address_of(path):
    """Where a file of the repository is among the site's sources."""
    if path == README:
        return "index.md"
    if path.is_relative_to(DOCS):
        return path.relative_to(DOCS).as_posix()
    shown_as_it_is = path.suffix in {".md", *PICTURES}
    return f"repository/{path.relative_to(ROOT).as_posix()}{'' if shown_as_it_is else '.md'}"


def with_site_links(page):
    """A page's text with its links as the site needs them, and the files that they lead to."""
    targets = []

    def relink(found):
        if not found["target"]:
            return found[0]
        target = (page.parent / found["target"]).resolve()
        if not (target.exists() and target.is_relative_to(ROOT)):
            return found[0]
        targets.append(target)
        return "](" + posixpath.relpath(address_of(target), posixpath.dirname(address_of(page)))

    return CODE_OR_LINK.sub(relink, page.read_text("utf-8")), targets


def listing(path):
    """A page that shows a file, or each file of a folder."""

    def shown(file):
        return f"````{file.suffix[1:]}\n{file.read_text('utf-8').rstrip()}\n````\n"

    title = f"---\nsearch:\n  exclude: true\n---\n# {path.relative_to(ROOT).as_posix()}\n\n"
    if path.is_file():
        return title + shown(path)
    files = sorted(file for file in path.iterdir() if file.is_file())
    return title + "\n".join(f"## {file.name}\n\n{shown(file)}" for file in files)


def notebook_page(path):
    """A page that shows a Jupyter notebook's words, code, printed text and pictures."""
    parts = []
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        source = "".join(cell["source"])
        parts.append(f"```python\n{source}\n```" if cell["cell_type"] == "code" else source)
        for output in cell.get("outputs", []):
            data = output.get("data") or {"text/plain": output["text"]}
            if picture := data.get("image/png"):
                parts.append(f"![The cell's plot](data:image/png;base64,{picture.strip()})")
            else:
                parts.append(f"```text\n{''.join(data['text/plain']).rstrip()}\n```")
    return "\n\n".join(parts)


def on_files(files, config):
    waiting = [README, *(DOCS / page.src_uri for page in files.documentation_pages())]
    done = set()
    while waiting:
        path = waiting.pop()
        if path in done:
            continue
        done.add(path)
        if path.suffix == ".md":
            content, targets = with_site_links(path)
            waiting += [target for target in targets if not target.is_relative_to(DOCS)]
        elif path.suffix == ".ipynb":
            content = notebook_page(path)
        else:
            content = path.read_bytes() if path.suffix in PICTURES else listing(path)
        if path.is_relative_to(DOCS):
            files.get_file_from_path(address_of(path)).content_string = content
        else:
            unlisted = InclusionLevel.NOT_IN_NAV
            files.append(
                File.generated(config, address_of(path), content=content, inclusion=unlisted)
            )
    return files
