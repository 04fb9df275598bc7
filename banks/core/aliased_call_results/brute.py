def aliased_call_results(procedures: list[list[str]], values: list[int]) -> list[int]:
    boxes = [[value] for value in values]

    def run(procedure: int, parameters: list[list[int]]) -> None:
        names = dict(zip("abc", parameters), g=boxes[3], t=[0])
        for statement in procedures[procedure]:
            words = statement.split()
            if words[0] == "call":
                passed = [names[w[1]] if w[0] == "&" else names[w[-1]][:] for w in words[2:]]
                run(int(words[1]), passed)
                for word, box in zip(words[2:], passed):
                    if word[0] == "*":
                        names[word[1]][0] = box[0]
            else:
                value = int(words[2]) if words[2].isdigit() else names[words[2]][0]
                if words[0] == "add":
                    value += names[words[1]][0]
                names[words[1]][0] = value % 1_000_003

    run(len(procedures) - 1, boxes[:3])
    return [box[0] for box in boxes]
