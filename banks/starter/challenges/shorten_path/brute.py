"""The same function by the plainest method. It checks the reference on small inputs."""


def shorten_path(parts: list[str], width: int) -> str:
    paths = ["/".join([part[0] for part in parts[:cut]] + parts[cut:]) for cut in range(len(parts))]
    return next((path for path in paths if len(path) <= width), paths[-1])
