"""Runs the worked tasks, and writes their output and pictures back into them.

    python docs/generate_tasks.py

Each page runs in an empty folder. In a `console` block, what a `$` line prints goes under it.
What a `python` block prints goes in the `text` block that follows. Read the words again if a
figure changed: those that quote the output are bold, and a test looks for them in it.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGES = sorted((ROOT / "docs" / "tasks").glob("*.md"))
NOTEBOOK = ROOT / "examples" / "tasks" / "beam.ipynb"
STEP = re.compile(
    r"^```console\n(?P<session>.*?)^```|^```python\n(?P<code>.*?)^```\n\n```text\n.*?^```",
    re.MULTILINE | re.DOTALL,
)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)", re.MULTILINE)
PICTURE = re.compile(r"!\[[^\]]*\]\(([\w-]+\.png)\)")
# Only a first run says this.
COMPILING = re.compile(r"^Compiling .*\n", re.MULTILINE)


def environment():
    """The package of this repository, printing in order and at its usual width."""
    return {name: value for name, value in os.environ.items() if name != "COLUMNS"} | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT / "src"),
        "PYTHONUNBUFFERED": "1",
    }


def printed(command, folder):
    done = subprocess.run(
        command,
        cwd=folder,
        env=environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    if done.returncode:
        raise RuntimeError(f"{command[-1]}\n{done.stdout}")
    return COMPILING.sub("", done.stdout)


def filled(page, folder):
    """A page's text with today's output. Its pictures are left in the folder."""

    def run(step):
        if code := step["code"]:
            output = printed([sys.executable, "-c", code], folder)
            return f"```python\n{code}```\n\n```text\n{output}```"
        lines = COMMAND.findall(step["session"])
        session = "".join(f"$ {line}\n{printed(['sh', '-c', line], folder)}" for line in lines)
        return f"```console\n{session}```"

    return STEP.sub(run, page)


def executed_notebook(folder):
    """The notebook with today's output, and nothing of the machine that ran it."""
    # Only the extra `dev` has these.
    import nbclient
    import nbformat

    shutil.copy(NOTEBOOK.with_suffix(".toml"), folder)
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    client = nbclient.NotebookClient(notebook, record_timing=False, coalesce_streams=True)
    client.execute(cwd=str(folder), env=environment())
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [out for out in cell.outputs if not COMPILING.match(out.get("text", ""))]
    return nbformat.writes(notebook) + "\n"


if __name__ == "__main__":
    for path in PAGES:
        with tempfile.TemporaryDirectory() as folder:
            text = filled(path.read_text("utf-8"), folder)
            path.write_text(text, "utf-8")
            for name in PICTURE.findall(text):
                shutil.copy(Path(folder) / name, path.parent)
    with tempfile.TemporaryDirectory() as folder:
        NOTEBOOK.write_text(executed_notebook(folder), "utf-8")
