// Debian's Qt is built with libstdc++. These are its functions that take libc++'s types from us.
#include <QByteArray>

std::string QByteArray::toStdString() const {
    return {constData(), static_cast<std::size_t>(size())};
}

QByteArray QByteArray::fromStdString(const std::string& text) {
    return {text.data(), static_cast<qsizetype>(text.size())};
}
