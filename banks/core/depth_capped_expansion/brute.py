def depth_capped_expansion(macros: list[str], depth: int, positions: list[int]) -> str:
    needed = max(positions, default=0) + 1
    names = "ABCDEFGH"[: len(macros)]
    outputs = dict.fromkeys(names, "")
    for _ in range(depth):
        outputs = {
            name: "".join(outputs.get(symbol, symbol) for symbol in body)[:needed]
            for name, body in zip(names, macros)
        }
    return "".join(outputs["A"][p] if p < len(outputs["A"]) else "." for p in positions)
