"""Lesson plans to teach from, with each answer a click away."""

from html import escape

import streamlit as st

from ..ui.style import asset, page_header
from .plans import PLANS, WORTH_SAYING, Plan
from .sheet import show_paper


def show() -> None:
    st.html(f"<style>{asset('lessons.css')}</style>")
    page_header("Lesson plans", "Two lessons that need no data. Click a question to show its answer.")
    *places, paper = st.tabs([*(f"Lesson {number}" for number in range(1, len(PLANS) + 1)), "On paper"])
    for number, (place, plan) in enumerate(zip(places, PLANS, strict=True), 1):
        with place, st.container(key=f"plan_{number}"):
            _show_plan(plan)
    with paper:
        show_paper()


def _show_plan(plan: Plan) -> None:
    st.header(plan.title, anchor=False)
    st.markdown(f"**{plan.minutes} minutes, ages {plan.ages}.** {plan.learn}")
    _timeline(plan)
    with st.container(border=True):
        st.markdown(plan.before)
    start = 0
    for number, step in enumerate(plan.steps, 1):
        st.subheader(f"{number}. {step.title}", anchor=False)
        st.markdown(f"**Minutes {start} to {start + step.minutes}.** {step.do}")
        for question, answer in step.asks.items():
            st.expander(f"**Ask:** {question}").markdown(answer)
        start += step.minutes
    st.subheader("Worth saying", anchor=False)
    st.markdown(WORTH_SAYING)


def _timeline(plan: Plan) -> None:
    steps = "".join(
        f'<li style="--minutes:{step.minutes}"><b>{step.minutes} min</b> {escape(step.title)}</li>'
        for step in plan.steps
    )
    st.html(f'<ol class="timeline" aria-label="The steps, and their minutes">{steps}</ol>')
