"""Step 4 ends by leaving out what ``drop`` names, and the summaries that ``keep`` does not name."""

from itertools import chain

import numpy as np
import pandas as pd

from facreloc.tables.grid import SAMPLE, folded, per_text
from facreloc.tables.labelled import Labelled
from facreloc.tables.moments import moment_of
from facreloc.tables.numerals import WORD
from facreloc.tables.records import Records
from facreloc.tables.values import rough_values
from facreloc.tables.vocabulary import AGENT, ROW_NUMBER, is_summary, is_total, mentions
from facreloc.tables.wording import quoted

SLACK = 0.02  # by what share of the agents' spread a summary may miss their sum, mean or median


def selected(records: Records) -> Records:
    table, options, long, names = records.table, records.table.options, records.long, records.names
    if names.shape[1] == 1 and "\\" in names.columns[0]:  # Eurostat's unit,geo\time
        names = names.iloc[:, 0].str.split(",", expand=True).fillna("").rename(columns=str)
    stages = long.stage.cat.categories
    for name in [*options.drop, *options.keep]:
        known = chain(table.labels, stages, names.index, names.values.flat, table.grid.texts[:, 0])
        if folded(name) not in map(folded, known):
            raise ValueError(f"there is no row or column {name!r}. {table.listing()}")
    dropped, kept = _called(names, options.drop), _called(names, options.keep)
    located = long.agent[table.grid.numeric.ravel()[long.location]].unique()
    names, margin = names[names.index.isin(located) & ~names.index.isin(dropped)], _margin(table)
    agents = _summary_agents(records._replace(names=names), margin, kept)
    totals = [label for label in stages if is_summary(label) or label == margin]
    if agents or totals:
        table.notes.append(f"Left out the summaries {quoted(dict.fromkeys(agents + totals))}.")
    if options.drop:
        table.notes.append(f"Left out {quoted(options.drop)}, as asked.")
    unwanted = long.agent.isin([*dropped, *agents])
    unwanted |= long.stage.isin([*filter(options.drops, stages), *totals])
    return records._replace(long=long[~unwanted])


def _called(names: pd.DataFrame, given: list[str]) -> pd.Index:
    """The agents that have one of these as their whole name, or in a label column."""
    if not given:
        return names.index[:0]
    wanted, labels = set(map(folded, given)), np.column_stack([names.index, names])
    return names.index[per_text(lambda text: folded(text) in wanted, labels).any(axis=1)]


def _summary_agents(records: Records, margin: str | None, kept: pd.Index) -> list[str]:
    """A suspect at an edge whose numbers fit is a summary. One sign alone leaves a doubt."""
    suspects, found = _suspects(records.names, margin).drop(kept, errors="ignore"), []
    fitting = _fitting(records, suspects.index) if len(suspects) else set()
    for name, word, is_name, at_edge, sure in suspects.itertuples():
        fits = name in fitting
        if (is_name and sure) or (at_edge and fits):
            found.append(name)
        elif is_name and (at_edge or (fits and folded(word) != "median")):  # the median voter
            found.append(name)
            records.table.doubt_agent(word, is_agent=False)
        elif is_name or fits:
            records.table.doubt_agent(word, is_agent=True)
    return found


def _margin(table: Labelled) -> str | None:
    """A word that labels both the last row and the last column is a total in any language."""
    last = "".join(table.labels[j] for j in np.flatnonzero(table.numeric)[-1:])
    bottom = table.rows[table.grid.numeric[table.rows].any(axis=1)][-1:]
    words = table.grid.texts[bottom][table.grid.kinds[bottom] == WORD]
    return last if last in words and not moment_of(last) else None


def _suspects(names: pd.DataFrame, margin: str | None) -> pd.DataFrame:
    """The agents that have a word for a summary in some label column, and how it stands there.

    The word is a name until the columns so far tell the agents apart, and after that a note. Those
    columns make the groups. A total is sure if it names its group, or comes once for each.
    """
    found = [pd.DataFrame(columns=["word", "is_name", "at_edge", "sure"])]
    group, told_apart = np.full(len(names), "", object), False
    for title, column in names.items():
        texts = column.to_numpy(object)
        subtotal = np.array([text.endswith(" Total") for text in texts], bool)  # as in North Total
        subtotal[subtotal] = column[subtotal].str.removesuffix(" Total").isin(texts)
        marked = per_text(is_summary, texts) | (texts == margin) | subtotal
        is_name = not told_apart or mentions(str(title), AGENT)
        everyone = 2 * marked.sum() > len(marked) and not any(texts[~marked])  # sex = Total
        if marked.any() and not everyone:
            others = pd.Series(~marked).groupby(group)
            at_edge = (others.cumsum() == 0) | (others.cumsum() == others.transform("sum"))
            in_each_group = column.duplicated(keep=False).to_numpy() & per_text(is_total, texts)
            sure = subtotal | in_each_group
            about = {"word": texts, "is_name": is_name, "at_edge": at_edge.to_numpy(), "sure": sure}
            found.append(pd.DataFrame(about, names.index)[marked])
        unique = len(set(group + texts)) == len(texts)
        row_numbers = folded(title) in ROW_NUMBER and all(map(str.isdecimal, texts))
        told_apart |= unique and not row_numbers
        group = group if unique else group + texts + "\n"
    return pd.concat(found[1:] or found)


def _fitting(records: Records, suspects: pd.Index) -> set[str]:
    """The suspects whose numbers are the sum, mean or median of the agents', in every stage."""
    long = records.long[records.long.stage.cat.codes < SAMPLE].astype({"stage": object})
    long = long.assign(x=rough_values(records.table, long.location.to_numpy())).dropna()
    own = long[long.agent.isin(suspects)]
    agents = long[long.agent.isin(records.names.index.difference(suspects))]
    fitting = set()
    for statistic in "sum", "mean", "median":
        expected = agents.groupby("stage").x.agg(statistic)
        miss = (own.x - own.stage.map(expected)).abs()
        fits = (miss <= _allowed_miss(own, agents, expected)).groupby(own.agent.to_numpy()).all()
        fitting.update(fits.index[fits])
    return fitting


def _allowed_miss(own: pd.DataFrame, agents: pd.DataFrame, expected: pd.Series) -> pd.Series:
    """By how much each number of a summary may miss what is ``expected`` in its stage.

    The scale is a typical agent's distance from that, which one large agent cannot stretch.
    Rounding is allowed too, but not where it is so coarse that an ordinary agent would fit.
    """
    typical = (agents.x - agents.stage.map(expected)).abs().groupby(agents.stage).median()
    span = agents.groupby("stage").x.max() - agents.groupby("stage").x.min()
    rounding = own.x.map(_half_of_last_digit).astype(float)
    allowed = rounding.clip(lower=SLACK * own.stage.map(typical))
    return allowed.clip(upper=SLACK * own.stage.map(span))


def _half_of_last_digit(x: float) -> float:
    decimals = np.format_float_positional(x).partition(".")[2]
    return 0.5 * 10.0 ** -len(decimals)
