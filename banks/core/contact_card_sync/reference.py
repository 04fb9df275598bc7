def contact_card_sync(saved: list[str], phone: list[str], laptop: list[str]) -> list[str]:
    merged = []
    for old, on_phone, on_laptop in zip(saved, phone, laptop):
        if on_phone == old:
            merged.append(on_laptop)
        elif on_laptop == old or len(on_phone) >= len(on_laptop):
            merged.append(on_phone)
        else:
            merged.append(on_laptop)
    return merged
