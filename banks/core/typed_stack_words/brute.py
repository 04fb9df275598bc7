def typed_stack_words(words: list[str], limit: int, depths: list[int]) -> str:
    for index, word in enumerate(words):
        known = ["+a", "+b", "+c", "-a", "-b", "-c", "swap", *map(str, range(index))]
        if any(token not in known for token in word.split()):
            raise ValueError
    stack: list[str] = []

    def run(word: str) -> None:
        for token in word.split():
            if token == "swap":
                stack.extend([stack.pop(), stack.pop()])
            elif token[0] == "+":
                if len(stack) == limit:
                    raise OverflowError
                stack.append(token[1])
            elif token[0] == "-":
                if stack.pop() != token[1]:
                    raise TypeError
            else:
                run(words[int(token)])

    run(words[-1])
    return "".join(stack[-1 - depth] if depth < len(stack) else "." for depth in depths)
