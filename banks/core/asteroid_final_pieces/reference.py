def asteroid_final_pieces(size: int, limit: int) -> list[int]:
    def pieces(rock: int) -> list[int]:
        if rock <= limit:
            return [rock] if rock else []
        left = (rock - 1) // 3
        return pieces(left) + pieces(rock - 1 - left)

    return pieces(size)
