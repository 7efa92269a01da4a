"""The parts of a letter, in Markdown and in LaTeX. Both take plain text, and keep it text."""

from collections.abc import Collection, Iterable, Sequence

from toppleone import markdown
from toppleone.audit.records import Table, Verdict
from toppleone.errata.formulas import formula_tex
from toppleone.markdown import escaped
from toppleone.report.formula_changes import mark_changes
from toppleone.report.latex import tex
from toppleone.report.tables import floats

Places = Collection[tuple[int, int]]  # row and column, the labels counted
PAGE_SCALE = 1.15  # against the article class, with these margins and bold figures
PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,array,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\emergencystretch}{4em}
\newcommand{\fit}[1]{\sbox0{$\displaystyle#1$}%
  \ifdim\wd0>0.9\linewidth\resizebox{0.9\linewidth}{!}{\usebox0}\else\usebox0\fi}
\begin{document}"""


class Markdown:
    page_break = ""

    def document(self, parts: Iterable[str]) -> str:
        return "\n\n".join(parts) + "\n"

    def heading(self, level: int, text: str) -> str:
        return f"{'#' * level} {escaped(text)}"

    def paragraph(self, text: str, lead: str = "") -> str:
        return f"**{escaped(lead)}** {escaped(text)}".strip() if lead else escaped(text)

    def bullets(self, lines: Iterable[str]) -> str:
        return "\n".join(f"- {escaped(line)}" for line in lines)

    def grid(self, widths: dict[str, float], rows: Iterable[Sequence[str]]) -> str:
        """`widths` has each header with its share of the line."""
        return markdown.table(list(widths), rows)

    def formula(self, verdict: Verdict) -> str:
        forms = {"Printed": verdict.printed, "Should read": verdict.corrected}
        return "\n".join(f"- {name}: {markdown.code(text)}" for name, text in forms.items() if text)

    def table(self, table: Table, title: str, bold: Places) -> str:
        rows = []
        for index, row in enumerate(table.rows):
            rows += [[f"*{escaped(row.heading)}*"]] if row.heading else []
            texts = enumerate(map(escaped, row.labels + row.regenerated))
            rows.append([f"**{t}**" if t and (index, at) in bold else t for at, t in texts])
        over = [f"{table.spanner} = {h}" if table.spanner else h for h in table.headers]
        headers = list(map(escaped, table.label_headers + over))
        lines = (f"| {' | '.join(line)} |" for line in (headers, ["---"] * len(headers), *rows))
        return "\n".join([self.heading(3, title), "", *lines])


class Latex(Markdown):
    page_break = r"\clearpage"

    def document(self, parts: Iterable[str]) -> str:
        return "\n\n".join([PREAMBLE, *parts, "\\end{document}\n"])

    def heading(self, level: int, text: str) -> str:
        command = ("section", "subsection", "subsubsection")[level - 1]
        return rf"\{command}*{{\raggedright\boldmath {tex(text)}}}"

    def paragraph(self, text: str, lead: str = "") -> str:
        return rf"\textbf{{\boldmath {tex(lead)}}} {tex(text)}" if lead else tex(text)

    def bullets(self, lines: Iterable[str]) -> str:
        items = (rf"\item[$\bullet$] {tex(line)}" for line in lines)
        return "\n".join([r"\begin{itemize}\setlength{\itemsep}{0pt}", *items, r"\end{itemize}"])

    def grid(self, widths: dict[str, float], rows: Iterable[Sequence[str]]) -> str:
        def line(cells: Iterable[str]) -> str:
            pairs = zip(cells, widths.values(), strict=True)
            return " & ".join(tex(text, 40 * share - 1.5) for text, share in pairs) + r" \\"

        columns = "".join(
            rf">{{\raggedright\arraybackslash}}p{{\dimexpr{share}\linewidth-2\tabcolsep}}"
            for share in widths.values()
        )
        head = [
            rf"{{\small\def\arraystretch{{1.15}}\begin{{longtable}}[l]{{{columns}}}",
            r"\hline",
            line(widths),
        ]
        return "\n".join([*head, r"\hline\endhead", *map(line, rows), r"\hline\end{longtable}}"])

    def formula(self, verdict: Verdict) -> str:
        printed, corrected = mark_changes(verdict.printed_mathml, verdict.corrected_mathml)
        forms = [
            ("Printed", printed, verdict.printed),
            ("Should read", corrected, verdict.corrected),
        ]
        items = (
            rf"\item[{name}] " + (rf"$\displaystyle {formula_tex(form)}$" if form else tex(text))
            for name, form, text in forms
            if text
        )
        layout = r"\labelwidth=6em \leftmargin=6.5em \topsep=0pt \parsep=0pt \raggedright"
        return "\n".join([rf"\begin{{list}}{{}}{{{layout}}}\small", *items, r"\end{list}"])

    def table(self, table: Table, title: str, bold: Places) -> str:
        return "\n".join(floats(table, title, bold, PAGE_SCALE))
