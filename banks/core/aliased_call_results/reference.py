from functools import cache

MODULUS = 1_000_003
Form = list[int]  # Coefficients of a, b, c and g on entry, then a constant.


def substitute(form: Form, entry: list[Form]) -> Form:
    result = [0, 0, 0, 0, form[4]]
    for weight, source in zip(form, entry):
        if weight:
            result = [(total + weight * term) % MODULUS for total, term in zip(result, source)]
    return result


def aliased_call_results(procedures: list[list[str]], values: list[int]) -> list[int]:
    """For each way in which a, b, c and g can coincide, a procedure is one affine map."""

    @cache
    def effect(procedure: int, sharing: tuple[int, ...]) -> list[Form]:
        cell = dict(zip("abcgt", (*sharing, 4)))
        memory = [[int(i == j) for j in range(5)] for i in range(4)] + [[0] * 5]
        for verb, target, *rest in map(str.split, procedures[procedure]):
            if verb != "call":
                source = rest[0]
                form = memory[cell[source]] if source in cell else [0, 0, 0, 0, int(source)]
                if verb == "add":
                    form = [(x + y) % MODULUS for x, y in zip(form, memory[cell[target]])]
                memory[cell[target]] = form
                continue
            arguments = [*rest, "&g"]
            cells = [cell[argument[-1]] for argument in arguments]
            places = [cells[i] if arguments[i][0] == "&" else -1 - i for i in range(4)]
            entry = [memory[index] for index in cells]
            forms = effect(int(target), tuple(places.index(place) for place in places))
            for mode in "&*":
                for argument, index, form in zip(arguments, cells, forms):
                    if argument[0] == mode:
                        memory[index] = substitute(form, entry)
        return [memory[index] for index in sharing]

    start = [[0, 0, 0, 0, value] for value in values]
    return [substitute(form, start)[4] for form in effect(len(procedures) - 1, (0, 1, 2, 3))]
