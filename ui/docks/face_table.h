#pragma once

#include "ui/live/session.h"

#include <QLineEdit>

namespace dimerlab::ui {

/// A field for each pair of faces of each species. An empty one shows the paper's value in grey.
class FaceTable : public QWidget {
public:
    explicit FaceTable(Session& session);

private:
    QLineEdit* makeField(Species species, FacePair pair);

    Session& session_;
};

} // namespace dimerlab::ui
