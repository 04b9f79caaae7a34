#include "ui/dialogs/counts_dialog.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QHeaderView>

namespace dimerlab::ui {
namespace {

constexpr int tickRows = 2;
/// In the order of ColumnUse.
constexpr std::array useTitles{"Red", "Green", "Colour", "Count"};

QTableWidgetItem* gridCell(const QString& text, std::optional<Qt::CheckState> tick = {}) {
    auto* item = new QTableWidgetItem(text.simplified());
    item->setFlags(Qt::ItemIsEnabled | (tick ? Qt::ItemIsUserCheckable : Qt::NoItemFlags));
    item->setToolTip(tipOf({text}));
    if (tick)
        item->setCheckState(*tick);
    return item;
}

} // namespace

CountsDialog::CountsDialog(QString path, CountChoices choices, QWidget* parent)
    : QDialog(parent), path_(std::move(path)), choices_(std::move(choices)),
      total_(plainLabel({}, "heading")), doubt_(plainLabel({}, "banner")) {
    setWindowTitle("Counts in " + QFileInfo(path_).fileName());
    layout_->addItems({"a column for each colour", "a row for each colour (shown turned)",
                       "a column that names the colour"});
    grid_->setAccessibleName("The table as read");
    grid_->horizontalHeader()->setMaximumSectionSize(440);
    grid_->setWordWrap(false);
    doubt_->setMargin(6);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    use_ = named("Use Counts", buttons->addButton("Use Counts", QDialogButtonBox::AcceptRole));
    setLayout(columnOf({{rowOf({{labelFor("The file &has", layout_)}, {layout_}, {nullptr, 1}})},
                        {grid_, 1},
                        {doubt_},
                        {rowOf({{total_, 1}, {buttons}})}}));
    resize(760, 480);
    read();

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(grid_, &QTableWidget::itemChanged, this, [this](auto* item) { tick(*item); });
    connect(layout_, &QComboBox::activated, this, [this](int index) {
        choices_ = {static_cast<CountsLayout>(index), {}, {}};
        if (const QString cause = failureOf([this] { read(); }); !cause.isEmpty())
            doubt_->setText(cause);
    });
}

std::array<ColumnUse, 2> CountsDialog::uses() const {
    using enum ColumnUse;
    return table_.layout == CountsLayout::ColourInCells ? std::array{Colour, Count}
                                                        : std::array{Red, Green};
}

void CountsDialog::read() {
    sheet_.reset();
    use_->setEnabled(false);
    total_->clear();
    doubt_->show();
    try {
        sheet_ = readSamples(path_.toStdString(), choices_);
        table_ = sheet_->table;
        const CrystalCounts all = pooledCounts(countsOf(sheet_->samples));
        total_->setText(QString("%1 red and %2 green")
                            .arg(numberLabel(static_cast<double>(all[Species::A])),
                                 numberLabel(static_cast<double>(all[Species::B]))));
        use_->setEnabled(true);
        doubt_->hide();
    } catch (const CountsInDoubt& refusal) {
        table_ = *refusal.table;
        const QString cause = toQString(table_.doubt.value().cause);
        doubt_->setText(cause.left(1).toUpper() + cause.mid(1) +
                        ". Tick the columns and rows to count; ticked columns are added up.");
    }
    layout_->setCurrentIndex(static_cast<int>(table_.layout));
    fill();
}

void CountsDialog::fill() {
    constexpr std::size_t mostRows = 2000;
    constexpr std::size_t mostColumns = 100;
    const QSignalBlocker quiet(grid_);
    // Of a long table, the start and whatever is not a plain sample.
    std::vector<const CountsTable::Row*> rows;
    std::size_t width = table_.header.cells.size();
    for (const CountsTable::Row& row : table_.rows)
        if (rows.size() < (row.why.empty() ? mostRows / 2 : mostRows)) {
            rows.push_back(&row);
            width = std::max(width, row.cells.size());
        }
    width = std::min(width, mostColumns);
    const QPoint current(grid_->currentColumn(), grid_->currentRow());
    grid_->clear();
    grid_->setRowCount(tickRows + static_cast<int>(rows.size()));
    grid_->setColumnCount(2 + static_cast<int>(width));

    QStringList headings{"Row"};
    for (std::size_t place = 0; place < width; ++place)
        headings << (place < table_.header.cells.size()
                         ? toQString(table_.header.cells[place]).simplified()
                         : "");
    grid_->setHorizontalHeaderLabels(headings << "Read as");
    grid_->verticalHeader()->hide();
    for (int row = 0; row < tickRows; ++row) {
        const ColumnUse use = uses().at(row);
        const std::vector<std::size_t> used = table_.columnsOf(use);
        // Candidates stay half ticked until the user has chosen.
        const bool isOpen = table_.doubt && used.size() > 1 && !choices_.columns.contains(use);
        grid_->setItem(row, 0, gridCell({}));
        for (std::size_t place = 0; place < width; ++place) {
            const auto asked = choices_.columns.find(use);
            const bool isUsed =
                std::ranges::count(used, place) > 0 ||
                (asked != choices_.columns.end() &&
                 std::ranges::count(asked->second, '#' + std::to_string(place + 1)) > 0);
            grid_->setItem(row, 1 + static_cast<int>(place),
                           gridCell(useTitles.at(static_cast<std::size_t>(use)),
                                    !isUsed  ? Qt::Unchecked
                                    : isOpen ? Qt::PartiallyChecked
                                             : Qt::Checked));
        }
        grid_->setItem(row, 1 + static_cast<int>(width), gridCell({}));
    }
    for (int at = tickRows; const CountsTable::Row* row : rows) {
        constexpr std::array ticks{Qt::Checked, Qt::Unchecked, Qt::PartiallyChecked};
        constexpr std::array verdicts{"", "Left out: ", "In doubt: "};
        const auto use = static_cast<std::size_t>(row->use);
        grid_->setItem(at, 0, gridCell(QString::number(row->line), ticks.at(use)));
        for (std::size_t place = 0; place <= width; ++place) {
            auto* cell = gridCell(place == width ? verdicts.at(use) + toQString(row->why)
                                  : place < row->cells.size() ? toQString(row->cells[place])
                                                              : "");
            if (row->use == RowUse::LeftOut)
                cell->setForeground(palette().placeholderText());
            grid_->setItem(at, 1 + static_cast<int>(place), cell);
        }
        ++at;
    }
    grid_->resizeColumnsToContents();
    grid_->horizontalHeader()->setStretchLastSection(true);
    grid_->setCurrentCell(current.y(), current.x());
}

void CountsDialog::tick(const QTableWidgetItem& item) {
    choices_.layout = table_.layout;
    if (item.row() >= tickRows) {
        choices_.rows[item.text().toInt()] =
            item.checkState() == Qt::Checked ? RowUse::Sample : RowUse::LeftOut;
    } else {
        for (int row = 0; row < tickRows; ++row) {
            const ColumnUse use = uses().at(row);
            std::vector<std::string> places;
            for (int column = 1; column + 1 < grid_->columnCount(); ++column)
                if (grid_->item(row, column)->checkState() == Qt::Checked)
                    places.push_back('#' + std::to_string(column));
            if (places.empty() && use == ColumnUse::Count)
                places = {"none"};
            if (places.empty())
                choices_.columns.erase(use);
            else
                choices_.columns[use] = places;
        }
    }
    // Not now, because reading replaces the item that is being changed.
    QMetaObject::invokeMethod(
        this,
        [this] {
            if (const QString cause = failureOf([this] { read(); }); !cause.isEmpty())
                doubt_->setText(cause);
        },
        Qt::QueuedConnection);
}

} // namespace dimerlab::ui
