"""MkDocs hooks that typeset equations as MathML, which a browser draws with no script."""

import html
import logging
import re
from importlib.metadata import distribution

from latex2mathml.converter import convert
from mkdocs.structure.files import File

# How pymdownx.arithmatex marks the LaTeX that it finds.
EQUATION = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
# Browsers leave no gap round a function's name unless it is marked as an operator.
FUNCTION = re.compile(r"<mi>((?:arc)?(?:sin|cos|tan|cot|sec)h?|exp|ln|log)</mi>")
SPACED = r'<mo lspace="0.17em" rspace="0.17em">\1</mo>'
log = logging.getLogger("mkdocs.hooks.equations")


def on_files(files, config):
    # Brackets and roots stretch only in a font made for mathematics, which many systems lack.
    font = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    files.append(File.generated(config, "site/maths.ttf", content=font.read_bytes()))
    return files


def on_page_content(content, page, **_):
    def typeset(found):
        tag, latex = found[1], html.unescape(found[2]).strip()
        mathml = convert(latex, display="block" if tag == "div" else "inline")
        # The converter passes on a command that it does not know.
        for command in re.findall(r"\\[a-zA-Z]+", mathml):
            log.warning(f"{page.file.src_uri}: cannot typeset {command} in {latex}")
        return f'<{tag} class="equation">{FUNCTION.sub(SPACED, mathml)}</{tag}>'

    return EQUATION.sub(typeset, content)
