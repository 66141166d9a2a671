"""A few tables to read."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QWidget

from yardplanner.present.reports.listing import Listing
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column, dialog_buttons, scrolling, table

_MOST_ROWS_IN_VIEW = 10


class ListingsDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, listings: Sequence[Listing], intro: str = ""
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.tables = {}
        page = column()
        if intro:
            page.addWidget(plain_text.label(intro, wrap=True))
        for listing in listings:
            rows = self.tables[listing.title] = table(list(listing.header), listing.rows)
            in_view = min(len(listing.rows), _MOST_ROWS_IN_VIEW)
            height = rows.header().sizeHint().height() + in_view * rows.sizeHintForRow(0) + 6
            if len(listings) > 1:  # one by itself fills the dialog
                rows.setFixedHeight(height)
            page.addWidget(plain_text.label(listing.title, role="heading"))
            page.addWidget(rows, len(listings) == 1)
            page.addWidget(plain_text.label(listing.remark, role="muted", wrap=True))
        page.addStretch()
        self.setLayout(column(scrolling(page), dialog_buttons(self, None)))
        is_wide = any(sum(map(len, row)) > 90 for one in listings for row in one.rows[:100])
        self.resize(1040 if is_wide else 720, 560)
