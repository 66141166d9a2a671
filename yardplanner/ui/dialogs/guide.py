"""The planner's guide, from the copy that ships with the program."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from yardplanner.paths import shipped
from yardplanner.ui.widgets.controls import button, column, row

_WIDEST_PICTURE = 820


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(str(shipped("docs", "images", QUrl(name).fileName())))
        # Qt would draw a wide picture past the edge, and scale it coarsely.
        width = min(image.width(), _WIDEST_PICTURE)
        ratio = self.devicePixelRatioF()
        image = image.scaledToWidth(
            round(width * ratio), Qt.TransformationMode.SmoothTransformation
        )
        image.setDevicePixelRatio(ratio)
        return image


class GuideDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Planner's guide")
        self.pages = _Pages(openLinks=False)
        self.pages.document().setDocumentMargin(18)
        self.pages.sourceChanged.connect(self._space_out)
        self.pages.anchorClicked.connect(self._follow)
        self.search = QLineEdit(placeholderText="Find in this page")
        self.search.returnPressed.connect(self._find)
        self.setLayout(
            column(row(button("Back", self.pages.backward), None, self.search), self.pages)
        )
        self.resize(_WIDEST_PICTURE + 90, 660)
        self._follow(QUrl.fromLocalFile(shipped("docs", "guide.md")))

    def _follow(self, link: QUrl) -> None:
        link = self.pages.source().resolved(link)
        if link.isLocalFile() and link.path().endswith(".md") and Path(link.toLocalFile()).exists():
            self.pages.setSource(link, QTextDocument.ResourceType.MarkdownResource)
        else:
            QDesktopServices.openUrl(link)

    def _space_out(self) -> None:
        """Qt sets Markdown's paragraphs and tables close together."""
        cursor = QTextCursor(self.pages.document())
        while cursor.movePosition(QTextCursor.MoveOperation.NextBlock):
            block = cursor.blockFormat()
            if cursor.currentTable() is None:
                block.setTopMargin(24 if block.headingLevel() else 10)
                block.setBottomMargin(10)
                cursor.setBlockFormat(block)

    def _find(self) -> None:
        if not self.pages.find(self.search.text()):
            self.pages.moveCursor(QTextCursor.MoveOperation.Start)
            self.pages.find(self.search.text())
