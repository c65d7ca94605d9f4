from randomness_lab.classroom.game import students, teaching

HERE = "127.0.0.1"
FLIPS = "HT" * 10


def token(number):
    return f"{number:032x}"


def room_with(count, **options):
    """The key and code of a room that this many students have joined."""
    key = teaching.create_room(len(FLIPS), 0.5, HERE, **options)
    code = teaching.room_of(key).code
    for number in range(count):
        students.join(code, token(number), f"student {number}", HERE)
    return key, code


def advance(key, steps=1):
    for _ in range(steps):
        teaching.advance(key, teaching.room_of(key))
