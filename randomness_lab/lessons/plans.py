"""The lesson plans, in Markdown. Links are relative, so that they work wherever the app is served."""

from dataclasses import dataclass

from randomness_core.power.traps import KERNEL_DENSITY_IN_WORDS, KS_IN_WORDS


@dataclass(frozen=True)
class Step:
    """`asks` holds each question with its answer."""

    title: str
    minutes: int
    do: str
    asks: dict[str, str]


@dataclass(frozen=True)
class Plan:
    title: str
    ages: str
    learn: str
    before: str
    steps: tuple[Step, ...]

    @property
    def minutes(self) -> int:
        return sum(step.minutes for step in self.steps)


FAKE_A_COIN = Plan(
    "Can you fake a coin?",
    "12 and up",
    "Students learn that chance makes streaks, and that any test sometimes accuses the innocent.",
    """**Before the class.** You need a projector, and a phone and a coin for each student.

1. Put your computer on the phones' Wi-Fi, and start the app with `randomness-lab serve --classroom`.
2. In the [classroom](classroom), create a room of 100 flips. Step its board with the arrow keys or a clicker.
3. Try one phone, since school Wi-Fi often keeps devices apart. If it cannot join, use a hotspot or **On paper**.

Short of time? Steps 1 to 6 are a whole lesson, in 31 minutes. The app's coin saves about 4 more.

**With a die.** Under **Play with**, choose **Die**: 30 rolls take the place of 100 flips. Step 5 then shows repeats
(a binomial test), which a real die makes about 5 times in 30 rolls, and the wait for all six numbers (the coupon
collector test), which averages about 15 rolls.""",
    (
        Step(
            "Join",
            3,
            "Show the board. Students scan its QR code, which leads to the [join page](join), and choose a nickname. "
            "Each phone gives a secret task: flip a real coin, or make the flips up.",
            {},
        ),
        Step(
            "Flip or fake",
            8,
            "Explain for a minute; 100 flips by hand then take about 7. Fakers should pretend to flip, and not finish "
            "early. A student with no coin uses **the app's coin**, at ten flips a tap. The board shows who has "
            "finished, and **+1 min** runs a timer.",
            {},
        ),
        Step(
            "Vote",
            5,
            "Press **Start the vote**. Each student calls up to ten sequences real or fake.",
            {
                "What did you look for?": "The best clues are streaks and switches. People stop a streak too soon, and "
                "change sides too often. Counting heads helps little, because fakers keep it near half too."
            },
        ),
        Step(
            "Calls and reveal",
            4,
            "The grader is the app's own test of each sequence. Press **Show the grader's calls**, and let the class "
            "argue with them; ↑ and ↓ enlarge another sequence. **Reveal** shows the score, and **Next** who was who.",
            {
                "Does 7 of 10 right make you a good detective?": "Not yet. Pure guessing gets 7 or more right 17% of "
                "the time, which is about 5 students in a class of 30. It gets 9 or more only 1% of the time."
            },
        ),
        Step(
            "What gave the fakers away",
            5,
            "Step through the switches (the runs test), the streaks (the longest run test), and the podium of best "
            "faker and best detective. Students see on their phones how their votes did, whom they fooled and what "
            "gave them away.",
            {
                "How often should 100 flips change sides?": "About 50 times: each of the 99 steps is a switch half "
                "the time. 96% of real coins switch 40 to 59 times.",
                "Who had six in a row? Is that suspicious?": "No: in 100 flips, 81% of real coins have six or more of "
                "one side in a row. Fakers seldom dare.",
            },
        ),
        Step(
            "Watch a test at work",
            6,
            "Open [the Switching test on simulated people](explore?v=1&view=test&test=coins.runs&n=100&source=human"
            "&drawn=0); textbooks call it the runs test. Draw 1, 10, then 1,000: each dot is one person's 100 flips. "
            "Then draw from **A real coin**.",
            {
                "Why are some real coins rejected?": "Luck. The test rejects whatever a coin seldom does, and seldom "
                "is not never: 4.4% of real coins land in an orange zone. Here it rejects 52 of 1,011 real coins, "
                "where chance allows 28 to 62, and 419 of 1,011 simulated people."
            },
        ),
        Step(
            "Round two: everyone fakes",
            10,
            "On the board's last slide press **Next round: everyone fakes**, or the clicker twice. Simulated coins are "
            "mixed in. Allow 3 minutes to type, 4 to vote and 3 for the reveal, which now shows who improved.",
            {
                "Who improved, and how?": "Look for students who switched less and allowed a long streak. Some of the "
                "change is luck: whoever did worst the first time tends to do better the second, even with no lesson."
            },
        ),
        Step(
            "Outguess the machine",
            4,
            "Let a volunteer play [Outguess](outguess), in which the machine guesses each flip before it is made.",
            {
                "Could it beat a real coin?": "No. A coin has no habits, so any guess is right half the time. The "
                "machine can get lucky, but it claims to be beating a coin in at most 1 game in 20."
            },
        ),
    ),
)

P_VALUE = Plan(
    "What does a p-value promise?",
    "15 and up",
    "Students learn to tell false alarms from power, and meet three ways to fool themselves.",
    "**Before the class.** You need only a projector. Each link opens in a new tab, with its settings made. If the "
    "whole class opens the power lab, they take turns: two studies run at once, each for up to about 15 seconds.",
    (
        Step(
            "False alarms",
            8,
            "A **p-value** is how often a real coin looks at least this odd, and a test **rejects** a sample when that "
            "is 5% or less. [Count the heads of real coins](explore?v=1&view=test&test=coins.binomial&n=100"
            "&source=fair&drawn=0), which is the binomial test. Draw a few, one at a time. Take guesses, then draw "
            "1,000.",
            {
                "Nothing is wrong. How many of 1,000 will be rejected?": "About 35, and chance allows 21 to 51. The "
                "promise is at most 5% in the long run. Heads come in whole numbers, so this test cannot use all of "
                "it: it rejects fewer than 40 heads or more than 60, which is 3.5% of real coins."
            },
        ),
        Step(
            "Power",
            9,
            "A test's **power** is how often it catches a real flaw. [Test a coin with 60% heads](explore?v=1"
            "&view=power&kind=coins&source=biased&strength=0.6&tests=binomial,runs&sizes=20,50,100,200,500), and "
            "follow the power curve for Heads count (binomial test).",
            {
                "How many flips catch it four times in five?": "About 200, which catch it 79% of the time. With 100 "
                "flips it is only 46%. These figures are exact; the chart's are simulated, so they differ a little.",
                "Does a pass at 20 flips show that the coin is fair?": "No. This coin is biased, and at 20 flips it "
                "passes 87% of the time. A pass may only mean too little data.",
            },
        ),
        Step(
            "No test sees everything",
            5,
            "On the same page, scroll to the heat map of tests and flaws. Find a flaw that each test misses.",
            {
                "Why not run every test, and believe the worst?": "It is tempting: in 500 flips, Switching (runs test) "
                "catches an over-alternating coin 100% of the time, and Heads count 1%. But each extra test is another "
                "chance of a false alarm, as the next step shows."
            },
        ),
        Step(
            "Trap: many tries",
            6,
            "Take guesses at the first question. Then [run six tests](explore?v=1&view=traps&trap=many).",
            {
                "How many real coins fail at least one of six tests?": "Here, 22% do. Each test keeps its own promise "
                "of 5%, but together they get six tries.",
                "Where else do people get many tries?": "A study of twenty foods, a trial split by age and town, a "
                "tipster who shows only the wins. With 20 independent tries at 5% each, at least one false alarm "
                "comes 64% of the time.",
            },
        ),
        Step(
            "Trap: fit first, then test",
            6,
            f"Explain the test first. {KS_IN_WORDS}\n\nThen [fit a bell curve to the data, and test it against that "
            "same curve](explore?v=1&view=traps&trap=fitted).",
            {
                "What did the KS test assume?": "That the curve was chosen before anyone saw the data. Fitting first "
                "is drawing the target around the arrows: 0 of 2,000 simulated honest samples are rejected, where "
                "about 100 should be. A test so lenient misses real flaws too."
            },
        ),
        Step(
            "Trap: forget the rounding",
            6,
            f"Explain the picture first. {KERNEL_DENSITY_IN_WORDS}\n\nThen [test the heights of a choir](explore?v=1"
            "&view=traps&trap=rounded) with Partitions (SSP test), which looks for clumps, and scroll to the proof.",
            {
                "What did the test for clumps assume?": "That no two heights are equal. Rounded to whole inches, many "
                "are, and they look like clumps. It rejects 100 of 100 simulated choirs that have nothing wrong, and "
                "3 of 100 once it allows for the rounding."
            },
        ),
    ),
)

PLANS = (FAKE_A_COIN, P_VALUE)

WORTH_SAYING = """
- A p-value is how often a real coin looks at least this odd. It is not the chance that the flips are real.
- About one real coin in twenty is flagged, so a flag never shows that a student cheated.
- A pass proves nothing, and p = 0.9 is no more random than p = 0.3.
"""
