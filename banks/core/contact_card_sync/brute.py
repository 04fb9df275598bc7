def contact_card_sync(saved: list[str], phone: list[str], laptop: list[str]) -> list[str]:
    edits = [
        [text for text in (phone[i], laptop[i]) if text != saved[i]] for i in range(len(saved))
    ]
    return [max(texts or [saved[i]], key=len) for i, texts in enumerate(edits)]
