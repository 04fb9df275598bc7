def hold_shelf_handovers(events: list[str]) -> list[str]:
    # Every hold has a numbered ticket, and the lowest ticket for a book is at the front.
    tickets: dict[tuple[str, str], int] = {}
    handed = []
    for number, event in enumerate(events):
        words = event.split(" ")
        key = (words[1], words[-1])
        rivals = sorted((ticket, hold) for hold, ticket in tickets.items() if hold[1] == key[1])
        if words[0] == "hold":
            tickets.setdefault(key, number)
        elif words[0] == "back":
            handed.append(rivals[0][1][0] if rivals else "-")
            tickets = {hold: ticket for hold, ticket in tickets.items() if hold[0] != handed[-1]}
        elif key in tickets:
            behind = [hold for ticket, hold in rivals if ticket > tickets[key]]
            if behind:
                tickets[key], tickets[behind[0]] = tickets[behind[0]], tickets[key]
    return handed
