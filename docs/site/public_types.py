"""A Griffe extension that keeps the package's private type names out of the API reference."""

import griffe


def public(annotation, package):
    """The annotation, or None if it names a type that a user cannot import."""
    parts = annotation.iterate(flat=True) if isinstance(annotation, griffe.Expr) else ()
    names = (part for part in parts if isinstance(part, griffe.ExprName))
    ours = {name.name for name in names if name.canonical_path.startswith("ductilis.")}
    return annotation if ours <= set(package.members) else None


class PublicTypes(griffe.Extension):
    def on_function(self, *, func, **_):
        func.returns = public(func.returns, func.package)
        for parameter in func.parameters:
            parameter.annotation = public(parameter.annotation, func.package)
