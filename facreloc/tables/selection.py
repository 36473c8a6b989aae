"""The end of step 4: leave out what the user drops, and summaries such as totals and means."""

from itertools import chain

import numpy as np
import pandas as pd

from facreloc.model.numbers import Array
from facreloc.tables.grid import SAMPLE, folded, per_text
from facreloc.tables.labelled import Labelled
from facreloc.tables.moments import moment_of
from facreloc.tables.numerals import WORD
from facreloc.tables.records import Records
from facreloc.tables.values import rough_values
from facreloc.tables.vocabulary import AGENT, NOTES, ROW_NUMBER, is_summary, is_total, mentions
from facreloc.tables.wording import quoted

# A summary may differ from the agents' sum, mean or median by this share of their spread.
TOLERANCE = 0.02


def selected(records: Records) -> Records:
    table, options, long, names = records.table, records.table.options, records.long, records.names
    if names.shape[1] == 1 and "\\" in names.columns[0]:  # Eurostat's unit,geo\time
        names = names.iloc[:, 0].str.split(",", expand=True).fillna("").rename(columns=str)
    stages = long.stage.cat.categories
    for name in [*options.drop, *options.keep]:
        known = chain(table.labels, stages, names.index, names.values.flat, table.grid.texts[:, 0])
        if folded(name) not in map(folded, known):
            raise ValueError(f"there is no row or column {name!r}. {table.listing()}")
    dropped, kept = _agents_named(names, options.drop), _agents_named(names, options.keep)
    located = long.agent[table.grid.numeric.ravel()[long.location]].unique()
    names, margin = (
        names[names.index.isin(located) & ~names.index.isin(dropped)],
        _margin_label(table),
    )
    agents = _summary_agents(records._replace(names=names), margin, kept)
    totals = [label for label in stages if is_summary(label) or label == margin]
    if agents or totals:
        table.notes.append(f"Left out the summaries {quoted(dict.fromkeys(agents + totals))}.")
    if options.drop:
        table.notes.append(f"Left out {quoted(options.drop)}, as asked.")
    unwanted = long.agent.isin([*dropped, *agents])
    unwanted |= long.stage.isin([*filter(options.drops, stages), *totals])
    return records._replace(long=long[~unwanted])


def _agents_named(names: pd.DataFrame, given: list[str]) -> pd.Index:
    """The agents that have one of these as their whole name, or in a label column."""
    if not given:
        return names.index[:0]
    wanted, labels = set(map(folded, given)), np.column_stack([names.index, names])
    return names.index[per_text(lambda text: folded(text) in wanted, labels).any(axis=1)]


def _summary_agents(records: Records, margin: str | None, kept: pd.Index) -> list[str]:
    """The agents that are really summaries.

    Besides a word such as Total, a summary has two signs: it comes before or after all the agents
    of its group, and its numbers are their sum, mean or median. With only one sign there is a
    warning. A word in a note never leaves a row out.
    """
    candidates, found = _candidates(records.names, margin).drop(kept, errors="ignore"), []
    fitting = _fitting(records, candidates.index) if len(candidates) else set()
    for name, word, role, at_edge, sure in candidates.itertuples():
        fits, is_name = name in fitting, role == "name"
        if (is_name and sure) or (at_edge and fits and role != "note"):
            found.append(name)
        elif is_name and (at_edge or (fits and folded(word) != "median")):  # may be a median voter
            found.append(name)
            records.table.warn_of_agent(word, is_agent=False)
        elif fits or role in ("name", "group"):
            records.table.warn_of_agent(word if is_name else name, is_agent=True)
    return found


def _margin_label(table: Labelled) -> str | None:
    """A word that labels both the last row and the last column. Such a word means "total"."""
    last = "".join(table.labels[j] for j in np.flatnonzero(table.numeric)[-1:])
    bottom = table.rows[table.grid.numeric[table.rows].any(axis=1)][-1:]
    words = table.grid.texts[bottom][table.grid.kinds[bottom] == WORD]
    return last if last in words and not moment_of(last) else None


def _candidates(names: pd.DataFrame, margin: str | None) -> pd.DataFrame:
    """The agents that have a word such as Total or Mean in a label column, with these facts.

    ``role`` is what the word is to its row:

    - "name", in the columns that are needed, from the left, to tell the agents apart;
    - "group", in such a column, if the row has its own name in another column;
    - "description", in a later column, if the row has no other label or only a code such as TOT;
    - "note", otherwise.

    ``at_edge`` says whether the row comes before or after all the agents of its group.
    ``sure`` says whether the word is like "North Total", or is a total that every group has.
    """
    found = [pd.DataFrame(columns=["word", "role", "at_edge", "sure"])]
    group, told_apart = np.full(len(names), "", object), False
    labels = names.to_numpy(object)
    is_word = per_text(is_summary, labels) | (labels == margin)
    has_label = ((labels != "") & ~is_word).any(axis=1)
    for j, (title, column) in enumerate(names.items()):
        texts = labels[:, j]
        subtotal = np.array([text.endswith(" Total") for text in texts], bool)  # as in North Total
        subtotal[subtotal] = column[subtotal].str.removesuffix(" Total").isin(texts)
        marked = is_word[:, j] | subtotal
        everyone = 2 * marked.sum() > len(marked) and not any(texts[~marked])  # sex = Total
        if marked.any() and not everyone:
            in_words = [k for k, each in enumerate(labels.T) if not _are_codes(each[~marked])]
            named_elsewhere = any(k != j and _all_differ(labels[:, k]) for k in in_words)
            like_notes = mentions(str(title), NOTES) or not texts[~marked][0]
            if mentions(str(title), AGENT) or not (told_apart or named_elsewhere):
                role = np.full(len(texts), "name")
            elif not told_apart:
                role = np.where(has_label, "note" if like_notes else "group", "name")
            else:
                describes_code = in_words[:1] == [j] and _all_differ(texts) and not like_notes
                role = np.where(has_label & (not describes_code), "note", "description")
            others = pd.Series(~marked).groupby(group)
            at_edge = (others.cumsum() == 0) | (others.cumsum() == others.transform("sum"))
            in_each_group = column.duplicated(keep=False).to_numpy() & per_text(is_total, texts)
            sure = subtotal | in_each_group
            about = {"word": texts, "role": role, "at_edge": at_edge.to_numpy(), "sure": sure}
            found.append(pd.DataFrame(about, names.index)[marked])
        unique = len(set(group + texts)) == len(texts)
        row_numbers = folded(title) in ROW_NUMBER and all(map(str.isdecimal, texts))
        told_apart |= unique and not row_numbers
        group = group if unique else group + texts + "\n"
    return pd.concat(found[1:] or found)


def _all_differ(texts: Array) -> bool:
    """Whether a column gives each row a text of its own."""
    return len({*texts} - {""}) == len(texts)


def _are_codes(texts: Array) -> bool:
    """Whether texts are like 7, AT or n1: none has more than one lower-case letter."""
    return all(sum(map(str.islower, text)) < 2 for text in texts)


def _fitting(records: Records, candidates: pd.Index) -> set[str]:
    """The candidates whose numbers are the sum, mean or median of the agents', in every stage."""
    long = records.long[records.long.stage.cat.codes < SAMPLE].astype({"stage": object})
    long = long.assign(x=rough_values(records.table, long.location.to_numpy())).dropna()
    own = long[long.agent.isin(candidates)]
    agents = long[long.agent.isin(records.names.index.difference(candidates))]
    fitting = set()
    for statistic in "sum", "mean", "median":
        expected = agents.groupby("stage").x.agg(statistic)
        miss = (own.x - own.stage.map(expected)).abs()
        fits = (miss <= _allowed_miss(own, agents, expected)).groupby(own.agent.to_numpy()).all()
        fitting.update(fits.index[fits])
    return fitting


def _allowed_miss(own: pd.DataFrame, agents: pd.DataFrame, expected: pd.Series) -> pd.Series:
    """By how much each number of a summary may differ from what is ``expected`` in its stage.

    The scale is the median distance of the agents from the expected value, so that one large agent
    cannot widen it. Rounding is allowed too, unless it is so coarse that an ordinary agent fits.
    """
    typical = (agents.x - agents.stage.map(expected)).abs().groupby(agents.stage).median()
    span = agents.groupby("stage").x.max() - agents.groupby("stage").x.min()
    rounding = own.x.map(_half_of_last_digit).astype(float)
    allowed = rounding.clip(lower=TOLERANCE * own.stage.map(typical))
    return allowed.clip(upper=TOLERANCE * own.stage.map(span))


def _half_of_last_digit(x: float) -> float:
    decimals = np.format_float_positional(x).partition(".")[2]
    return 0.5 * 10.0 ** -len(decimals)
