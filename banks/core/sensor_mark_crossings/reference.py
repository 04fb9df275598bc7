def sensor_mark_crossings(readings: list[int], marks: list[int]) -> list[int]:
    def first_rise(mark: int) -> int:
        for i in range(1, len(readings)):
            if readings[i - 1] < mark <= readings[i]:
                return i
        return -1

    return [first_rise(mark) for mark in marks]
