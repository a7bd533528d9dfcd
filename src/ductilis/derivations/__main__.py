from ductilis.derivations.generate import EQUATIONS, equations, generate

if __name__ == "__main__":
    generate()
    EQUATIONS.write_text(equations(), encoding="utf-8", newline="\n")
