"""Blocks and cells as HTML. Every template has these without loading them."""

import re
from collections.abc import Sequence
from typing import Any

from django import forms, template
from django.db.models import Model
from django.forms.widgets import ChoiceWidget
from django.template.loader import render_to_string
from django.utils.html import conditional_escape, format_html, format_html_join, json_script
from django.utils.safestring import SafeString

from lims.core.documents import blocks as b
from lims.core.documents.cells import cell_text
from lims.core.documents.figures import Figure, plotly_json
from lims.core.templatetags.tables import Layout, layouts
from lims.core.web.site import site

register = template.Library()
_OFFERED = re.compile(r' value="[^"]')
_POINT_IS_NARROWER_BY = 0.5  # Than a digit.
_TICK_ALL = SafeString(
    '<th scope="col" class="tick-cell"><label><input class="tick" type="checkbox" data-tick-all data-key="x">'
    '<span class="visually-hidden">Tick all</span></label></th>'
)


def _join(parts: Any) -> SafeString:
    return format_html_join("", "{}", ((part,) for part in parts))


def _link(link: b.Link, classes: str = "") -> SafeString:
    opens = format_html(' hx-get="{}" hx-target="#dialog"', link.url) if link.dialog else ""
    return format_html('<a href="{}" class="{}"{}>{}</a>', link.url, classes, opens, link.text)


def _cell(value: Any, role: str) -> str:
    if isinstance(value, b.Badge):
        return format_html('<span class="state state-{}">{}</span>', value.tone, value.text)
    if isinstance(value, b.Link):
        return _link(value)
    if isinstance(value, b.Remarked):
        return _remarked(value, role)
    if isinstance(value, Model) and (resource := site.resources.get(type(value))) and role in resource.roles:
        return _link(b.Link(str(value), resource.url("detail", value)))
    if isinstance(value, list | tuple):
        joint = " " if all(isinstance(item, b.Badge) for item in value) else ", "
        return format_html_join(joint, "{}", ((_cell(item, role),) for item in value))
    return conditional_escape(cell_text(value))


def _remarked(cell: b.Remarked, role: str) -> SafeString:
    def lines(texts: Sequence[str]) -> SafeString:
        return format_html_join("", '<div class="small">{}</div>', ((text,) for text in texts))

    fold = '<details><summary class="small">{}</summary>{}</details>'
    folded = format_html(fold, cell.title, lines(cell.folded)) if cell.folded else ""
    return _join([_cell(cell.value, role), lines(cell.remarks), folded])


def _tick(tick: b.Tick | None) -> str:
    if tick is None:
        return '<td class="tick-cell"></td>'
    box = '<input class="tick" type="checkbox" name="{}" value="{}" aria-label="Tick {}" data-fits="{}"{}>'
    parts = (tick.name, str(tick.value), tick.label, " ".join(tick.fits), " checked" if tick.is_ticked else "")
    return f'<td class="tick-cell"><label>{format_html(box, *parts)}</label></td>'


def _role(context: template.Context) -> str:
    return getattr(context.get("user"), "role", "")


def _row(row: Sequence[Any], columns: Sequence[Layout], role: str, tick: str) -> SafeString:
    """Put together without `format_html`, which would be a third of a list's time. `_cell` escapes users' text."""

    def cell(column: Layout) -> str:
        value = row[column.place]
        lacking = column.padding(cell_text(value)) if column.tail else 0
        width = lacking - _POINT_IS_NARROWER_BY if lacking == column.tail else lacking
        style = f' style="--pad:{width}ch"' if lacking else ""
        return f'<td class="{column.css}"{style}>{_cell(value, role)}</td>'

    return SafeString(f"<tr>{tick}{''.join(map(cell, columns))}</tr>")


def _table(context: template.Context, table: b.Table) -> SafeString:
    if not table.rows:
        return format_html('<p class="text-body-secondary">{}</p>', table.empty) if table.empty else SafeString()
    role, columns = _role(context), layouts(table.rows, keep_empty=bool(table.groups))
    labels = ((column.css, _cell(table.columns[column.place] or "Action", role)) for column in columns)
    heads = format_html_join("", '<th scope="col" class="{}">{}</th>', labels)
    ticks = [""] * len(table.rows)
    if any(table.ticks):
        heads, ticks = _TICK_ALL + heads, [_tick(tick) for tick in table.ticks]
    if table.groups:
        above = ((span, name) for name, span in table.groups)
        groups = format_html_join("", '<th scope="colgroup" colspan="{}" class="text-center">{}</th>', above)
        heads = format_html("{}</tr><tr>{}", groups, heads)
    frame = '<div class="table-responsive" tabindex="0"><table class="table"><thead><tr>{}</tr></thead>'
    rows = _join(_row(row, columns, role, tick) for row, tick in zip(table.rows, ticks, strict=True))
    return format_html(frame + "<tbody>{}</tbody></table></div>", heads, rows)


def _block(context: template.Context, block: b.Block) -> str:
    match block:
        case b.Heading(text, _):
            return format_html("<h3>{}</h3>", text)
        case b.Text(text, tone, small) if text:
            classes = f"note note-{tone}" if tone else "small text-body-secondary" if small else ""
            return format_html('<p class="prose {}">{}</p>', classes, text)
        case b.Facts(rows):
            shown = ((label, _cell(value, _role(context))) for label, value in rows if cell_text(value))
            return format_html('<dl class="facts">{}</dl>', format_html_join("", "<dt>{}</dt><dd>{}</dd>", shown))
        case b.Table():
            return _table(context, block)
        case Figure():
            frame = '<figure class="plot"><figcaption>{}</figcaption><div style="height:{}px"></div>{}</figure>'
            return format_html(frame, block.title, block.height, json_script(plotly_json(block)))
        case b.Buttons(links):
            return format_html(
                '<p class="buttons">{}</p>', _join(_link(link, "btn btn-sm btn-light") for link in links)
            )
        case b.Include(name, values):
            return render_to_string(name, dict(values), context.get("request"))
        case b.Folded(title, inner):
            return format_html("<details><summary>{}</summary>{}</details>", title, show(context, inner))
    return ""


@register.simple_tag(takes_context=True)
def show(context: template.Context, blocks: Sequence[b.Block]) -> SafeString:
    return _join(_block(context, block) for block in blocks)


@register.filter
def state(value: str | b.Badge) -> str:
    return _cell(value if isinstance(value, b.Badge) else b.Badge.of(value), "") if value else ""


@register.filter
def control(field: forms.BoundField) -> str:
    """A field's widget in the theme's classes."""
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput | forms.RadioSelect):
        return field.as_widget(attrs={"class": "tick"})
    classes = "form-select" if isinstance(widget, forms.Select) else "form-control"
    return field.as_widget(attrs={"class": f"{classes} is-invalid" if field.errors else classes})


@register.simple_tag(takes_context=True)
def control_or_advice(context: template.Context, field: forms.BoundField) -> str:
    """A choice of record that must be made, and has nothing to offer, says where such records come from."""
    html, asked = control(field), field.field
    if not isinstance(asked, forms.ModelChoiceField) or not isinstance(asked.widget, ChoiceWidget):
        return html
    if not (asked.required or asked.widget.allow_multiple_selected) or _OFFERED.search(html):
        return html
    where, resource = "", asked.queryset is not None and site.resources.get(asked.queryset.model)
    if resource and _role(context) in resource.roles:
        where = format_html(' See <a href="{}">{}</a>.', resource.url(), resource.title)
    return format_html('<div>{}<div class="form-text">There is none to choose yet.{}</div></div>', html, where)


@register.filter
def is_wide(field: forms.BoundField) -> bool:
    widget = field.field.widget
    return widget.use_fieldset or isinstance(widget, forms.Textarea | forms.FileInput | forms.CheckboxInput)


@register.filter
def heading(field: forms.BoundField) -> str:
    """A long form's `headings` map the first field of each of its parts to that part's title."""
    return getattr(field.form, "headings", {}).get(field.name, "")
