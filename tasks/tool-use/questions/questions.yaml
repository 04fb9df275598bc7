# The built-in questions. They, their tools and their solutions are model-written.
# The order rotates through tool sets and levels, so that a small budget covers some of each.

- id: library/title
  tools: library.py
  difficulty: very easy
  question: >-
    What is the title of the book with the id B11?
  answer: What Glass Remembers
  solution: |
    print(get_book("B11")["title"])

- id: workshop/all-bolts
  tools: workshop.py
  difficulty: easy
  question: >-
    How many of the part "bolt" do the stores hold together?
  answer: 271
  solution: |
    print(sum(stock(store, "bolt") for store in list_stores()))

- id: railway/trains-a-day
  tools: railway.py
  difficulty: medium
  question: >-
    How many trains leave Pennant in the whole day?
  answer: 36
  solution: |
    def leaving(station, start):
        trains = {}
        for minute in range(start, 24 * 60, 30):
            for each in departures(station, f"{minute // 60:02}:{minute % 60:02}"):
                trains[each["train"]] = each["time"]
        return trains
    print(len(leaving("Pennant", 0)))

- id: rivers/flood-readings
  tools: rivers.py
  difficulty: hard
  question: >-
    Over all gauges and the whole season, how many readings have a true level above their gauge's
    flood level?
  answer: 58
  solution: |
    def raw(gauge):
        return [level for day in range(1, 61, 12) for level in raw_levels(gauge, day, day + 11)]
    def true_cm(gauge):
        scale = 2.54 if gauge_info(gauge)["unit"] == "in" else 1
        levels = {day: level for day, level in enumerate(raw(gauge), 1) if level is not None}
        for fix in corrections(gauge):
            for day in levels:
                levels[day] += fix["add"] * (fix["first_day"] <= day <= fix["last_day"])
        return {day: level * scale for day, level in levels.items()}
    floods = {gauge: gauge_info(gauge)["flood_level_cm"] for gauge in list_gauges()}
    print(sum(level > floods[gauge] for gauge in floods for level in true_cm(gauge).values()))

- id: intranet/budgets-below
  tools: intranet.py
  difficulty: very hard
  question: >-
    Take the projects that are under way and whose present leader reports to Rhea Dunmore, directly
    or through others. What do their present budgets come to, in crowns? Give only the number.
  answer: 110100
  solution: |
    import re
    def links(path):
        return dict(re.findall(r"\[(.+?)\]\((.+?)\)", open_page(path)))
    teams = [path for path in links("/").values() if path.startswith("/teams/")]
    people = {name: path for team in teams for name, path in links(team).items()}
    def is_under(name, boss):
        return any(each == boss or is_under(each, boss) for each in links(people[name]))
    total = 0
    for path in links("/projects").values():
        text = open_page(next(iter(links(path).values()), path))
        leader = re.search(r"(\w+ \w+) (?:leads|took over)", text)
        if "under way" in text and is_under(leader[1], "Rhea Dunmore"):
            sums = [int(each) for each in re.findall(r"(\d+) crowns", text)]
            total += sum(sums) if "raised by" in text else sums[-1]
    print(total)

- id: library/still-out
  tools: library.py
  difficulty: easy
  question: >-
    What is the title of the book that Cleo Marsh has not yet returned?
  answer: Tollgates
  solution: |
    [member] = [each for each in list_members() if each["name"] == "Cleo Marsh"]
    [loan] = [each for each in list_loans(member["id"]) if each["returned"] is None]
    print(get_book(loan["book"])["title"])

- id: workshop/tubes-left
  tools: workshop.py
  difficulty: medium
  question: >-
    Build one "tourer" and then two of "trailer". How many of the part "tube" do the stores then
    hold together?
  answer: 97
  solution: |
    assert build("tourer") and build("trailer") and build("trailer")
    print(sum(stock(store, "tube") for store in list_stores()))

- id: railway/earliest-arrival
  tools: railway.py
  difficulty: hard
  question: >-
    I can board a train at Elmsgate from 10:05. What is the earliest that I can reach Thorn,
    allowing the time that each change needs? Answer as HH:MM.
  answer: "12:32"
  solution: |
    LATEST = "13:30"
    def minutes(time):
        return 60 * int(time[:2]) + int(time[3:])
    def leaving(station, start):
        trains = {}
        for minute in range(start, minutes(LATEST), 30):
            for each in departures(station, f"{minute // 60:02}:{minute % 60:02}"):
                trains[each["train"]] = each["time"]
        return trains
    def journeys(station, ready, goal, cost=0):
        for train in leaving(station, ready):
            stops = calling_points(train)
            for stop in stops[[each["station"] for each in stops].index(station) + 1 :]:
                there, paid = stop["station"], cost + fare(train, station, stop["station"])
                if stop["time"] > LATEST:
                    break
                if there == goal:
                    yield stop["time"], paid
                else:
                    yield from journeys(there, minutes(stop["time"]) + change_minutes(there), goal, paid)
    print(min(journeys("Elmsgate", minutes("10:05"), "Thorn"))[0])

- id: rivers/excess-upstream
  tools: rivers.py
  difficulty: very hard
  question: >-
    Take every gauge whose water reaches Eel Bridge, directly or not, and leave out Eel Bridge
    itself. Fill each day with no reading by linear interpolation between that gauge's nearest true
    levels before and after, or with the nearest one at either end of the season. Add up, over these
    gauges and all days, the centimetres by which the true level is above the flood level, counting
    0 where it is not. Give only the number, rounded to one decimal place.
  answer: 602.2
  solution: |
    def raw(gauge):
        return [level for day in range(1, 61, 12) for level in raw_levels(gauge, day, day + 11)]
    def true_cm(gauge):
        scale = 2.54 if gauge_info(gauge)["unit"] == "in" else 1
        levels = {day: level for day, level in enumerate(raw(gauge), 1) if level is not None}
        for fix in corrections(gauge):
            for day in levels:
                levels[day] += fix["add"] * (fix["first_day"] <= day <= fix["last_day"])
        return {day: level * scale for day, level in levels.items()}
    def reaches(gauge):
        below = gauge_info(gauge)["flows_to"]
        return below is not None and (below == "Eel Bridge" or reaches(below))
    total = 0
    for gauge in filter(reaches, list_gauges()):
        levels, flood = true_cm(gauge), gauge_info(gauge)["flood_level_cm"]
        for day in range(1, 61):
            a = max((each for each in levels if each <= day), default=min(levels))
            b = min((each for each in levels if each >= day), default=max(levels))
            level = levels[a] + (levels[b] - levels[a]) * (day - a) / (b - a or 1)
            total += max(0, level - flood)
    print(round(total, 1))

- id: intranet/one-page
  tools: intranet.py
  difficulty: very easy
  question: >-
    What is the extension of the person whose page is /people/138?
  answer: 4377
  solution: |
    import re
    print(re.search(r"Extension: (\d+)", open_page("/people/138"))[1])

- id: library/fiction-pages
  tools: library.py
  difficulty: medium
  question: >-
    How many pages do the fiction books published after 2000 have in all?
  answer: 1639
  solution: |
    def books(subject):
        page = 1
        while page:
            found = search_books(subject, page)
            yield from found["ids"]
            page = found["next_page"]
    found = [get_book(each) for each in books("fiction")]
    print(sum(book["pages"] for book in found if book["year"] > 2000))

- id: workshop/parts-needed
  tools: workshop.py
  difficulty: hard
  question: >-
    How many basic parts of all kinds go into 7 of "tourer" and 3 of "trailer"?
  answer: 1129
  solution: |
    def size(item):
        return sum(count * size(part) for part, count in components(item).items()) or 1
    print(7 * size("tourer") + 3 * size("trailer"))

- id: railway/cheapest-in-time
  tools: railway.py
  difficulty: very hard
  question: >-
    I can board a train at Fallow from 07:30, and must reach Selby Sands by 09:45. Each ride on a
    train is paid for separately, and each change needs its time. What is the least that I can pay,
    in cents?
  answer: 1068
  solution: |
    LATEST = "09:45"
    def minutes(time):
        return 60 * int(time[:2]) + int(time[3:])
    def leaving(station, start):
        trains = {}
        for minute in range(start, minutes(LATEST), 30):
            for each in departures(station, f"{minute // 60:02}:{minute % 60:02}"):
                trains[each["train"]] = each["time"]
        return trains
    def journeys(station, ready, goal, cost=0):
        for train in leaving(station, ready):
            stops = calling_points(train)
            for stop in stops[[each["station"] for each in stops].index(station) + 1 :]:
                there, paid = stop["station"], cost + fare(train, station, stop["station"])
                if stop["time"] > LATEST:
                    break
                if there == goal:
                    yield stop["time"], paid
                else:
                    yield from journeys(there, minutes(stop["time"]) + change_minutes(there), goal, paid)
    print(min(paid for _, paid in journeys("Fallow", minutes("07:30"), "Selby Sands")))

- id: rivers/flood-level
  tools: rivers.py
  difficulty: very easy
  question: >-
    What is the flood level of the gauge Crow Weir, in centimetres? Give only the number.
  answer: 212
  solution: |
    print(gauge_info("Crow Weir")["flood_level_cm"])

- id: intranet/find-person
  tools: intranet.py
  difficulty: easy
  question: >-
    What is Saul Ferrier's extension?
  answer: 4045
  solution: |
    import re
    def links(path):
        return dict(re.findall(r"\[(.+?)\]\((.+?)\)", open_page(path)))
    teams = [path for path in links("/").values() if path.startswith("/teams/")]
    people = {name: path for team in teams for name, path in links(team).items()}
    print(re.search(r"Extension: (\d+)", open_page(people["Saul Ferrier"]))[1])

- id: library/all-fines
  tools: library.py
  difficulty: hard
  question: >-
    What do the fines on all loans, past and present, come to in cents? Count a book that is still
    out as if it came back today.
  answer: 4005
  solution: |
    from datetime import date
    def fines(member):
        rules = fine_rules(member["category"])
        for loan in list_loans(member["id"]):
            end = date.fromisoformat(loan["returned"] or today())
            days = (end - date.fromisoformat(loan["due"])).days - rules["free_days"]
            yield loan["book"], min(rules["cap"], max(0, days) * rules["per_day"])
    print(sum(fine for member in list_members() for _, fine in fines(member)))

- id: workshop/cheapest-order
  tools: workshop.py
  difficulty: very hard
  question: >-
    We must build 14 of "tourer" and 5 of "trailer", using our present stock first. What is the
    least that the missing parts can cost, in cents? Packs of one part may come from several
    suppliers, and parts may be left over.
  answer: 217760
  solution: |
    from collections import Counter
    def need(item):
        parts = Counter()
        for component, count in components(item).items():
            for part, each in need(component).items():
                parts[part] += count * each
        return parts or Counter({item: 1})
    def cheapest(part, count):
        offers = []
        for supplier in list_suppliers():
            try:
                offers.append(quote(supplier, part))
            except LookupError:
                pass
        costs = [0]
        for n in range(1, count + 1):
            costs.append(min(each["cents"] + costs[max(0, n - each["pack"])] for each in offers))
        return costs[-1]
    tourer, trailer = need("tourer"), need("trailer")
    total = 0
    for part in tourer | trailer:
        held = sum(stock(store, part) for store in list_stores())
        total += cheapest(part, 14 * tourer[part] + 5 * trailer[part] - held)
    print(total)

- id: railway/next-train
  tools: railway.py
  difficulty: very easy
  question: >-
    When does the first train leave Elmsgate at or after 09:00? Answer as HH:MM.
  answer: "09:20"
  solution: |
    print(departures("Elmsgate", "09:00")[0]["time"])

- id: rivers/downstream
  tools: rivers.py
  difficulty: easy
  question: >-
    Which gauges does water pass after Black Pool, on its way to the river's mouth? Give their names
    in that order, separated by commas.
  answer: [Crow Weir, Eel Bridge, Flats]
  solution: |
    gauges = ["Black Pool"]
    while below := gauge_info(gauges[-1])["flows_to"]:
        gauges.append(below)
    print(gauges[1:])

- id: intranet/leave-below
  tools: intranet.py
  difficulty: medium
  question: >-
    How many days of leave are left in all to those who report to Rhea Dunmore, directly or through
    others?
  answer: 80
  solution: |
    import re
    def links(path):
        return dict(re.findall(r"\[(.+?)\]\((.+?)\)", open_page(path)))
    teams = [path for path in links("/").values() if path.startswith("/teams/")]
    people = {name: path for team in teams for name, path in links(team).items()}
    def is_under(name, boss):
        return any(each == boss or is_under(each, boss) for each in links(people[name]))
    pages = [open_page(people[name]) for name in people if is_under(name, "Rhea Dunmore")]
    print(sum(int(re.search(r"Leave left: (\d+)", page)[1]) for page in pages))

- id: library/authors-by-fines
  tools: library.py
  difficulty: very hard
  question: >-
    Rank the authors of the library's books by the fines on all loans of their books, past and
    present, from most to least. Count a book that is still out as if it came back today. Give the
    first four names, separated by commas.
  answer: [Petra Aldous, Ines Valcour, Suri Denholm, Tam Okoro]
  solution: |
    from datetime import date
    def fines(member):
        rules = fine_rules(member["category"])
        for loan in list_loans(member["id"]):
            end = date.fromisoformat(loan["returned"] or today())
            days = (end - date.fromisoformat(loan["due"])).days - rules["free_days"]
            yield loan["book"], min(rules["cap"], max(0, days) * rules["per_day"])
    totals = {}
    for member in list_members():
        for book, fine in fines(member):
            author = get_book(book)["author"]
            totals[author] = totals.get(author, 0) + fine
    assert len(set(totals.values())) == len(totals)
    print(sorted(totals, key=totals.get, reverse=True)[:4])

- id: workshop/attic-spokes
  tools: workshop.py
  difficulty: very easy
  question: >-
    How many of the part "spoke" does the store "attic" hold?
  answer: 410
  solution: |
    print(stock("attic", "spoke"))

- id: railway/end-of-line
  tools: railway.py
  difficulty: easy
  question: >-
    When does the first train that leaves Marden at or after 14:30 reach its last stop? Answer as
    HH:MM.
  answer: "16:04"
  solution: |
    print(calling_points(departures("Marden", "14:30")[0]["train"])[-1]["time"])

- id: rivers/mean-level
  tools: rivers.py
  difficulty: medium
  question: >-
    What is the mean of the season's raw levels at Dipper Falls, in centimetres? Leave out days with
    no reading. Give only the number, rounded to two decimal places.
  answer: 82.5
  solution: |
    def raw(gauge):
        return [level for day in range(1, 61, 12) for level in raw_levels(gauge, day, day + 11)]
    levels = [level for level in raw("Dipper Falls") if level is not None]
    assert gauge_info("Dipper Falls")["unit"] == "in"
    print(round(2.54 * sum(levels) / len(levels), 2))

- id: intranet/leaders-manager
  tools: intranet.py
  difficulty: hard
  question: >-
    What is the extension of the manager of the person who now leads the project Ibis?
  answer: 4726
  solution: |
    import re
    def links(path):
        return dict(re.findall(r"\[(.+?)\]\((.+?)\)", open_page(path)))
    teams = [path for path in links("/").values() if path.startswith("/teams/")]
    people = {name: path for team in teams for name, path in links(team).items()}
    leader = re.search(r"(\w+ \w+) took over", open_page(links("/projects")["Ibis"]))[1]
    [manager] = links(people[leader]).values()
    print(re.search(r"Extension: (\d+)", open_page(manager))[1])
