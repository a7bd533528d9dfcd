"""`ductilis compare`."""

import json

import typer

from ductilis.cli.common import AsJson, MemberFile, PlotFile, System, Units, check_outputs, naming


def compare(
    file: MemberFile, as_json: AsJson = False, plot: PlotFile = None, units: Units = System.si
) -> None:
    """Analyse one member under every law that applies, and say why the others do not."""
    import ductilis
    from ductilis.io.figures import save_figure
    from ductilis.io.members import member_and_keys
    from ductilis.report.comparison import comparison_figure, comparison_text
    from ductilis.report.summary import print_text

    check_outputs([file], plot=plot)
    member, typed = member_and_keys(file)
    with naming(file, typed):
        comparison = ductilis.compare(member)
    if plot:
        save_figure(comparison_figure(comparison, units.value), plot, [file])
    if as_json:
        print(json.dumps(comparison.to_dict(units=units.value), allow_nan=False))
    else:
        print_text(comparison_text(comparison, units.value))
    if comparison.failed:
        typer.echo(f"No result from {', '.join(comparison.failed)}.", err=True)
        raise typer.Exit(1)


COMMANDS = [compare]
