import re


def form_mask_preview(mask: str, typed: str) -> str:
    prefixes = mask.split("#")[:-1]
    return "".join(prefix + digit for prefix, digit in zip(prefixes, re.findall("[0-9]", typed)))
