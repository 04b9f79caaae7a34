// Debian's Qt is built with libstdc++. These are its functions that take libc++'s types from us.
#include <QByteArray>
#include <QJsonObject>

std::string QByteArray::toStdString() const {
    return {constData(), static_cast<std::size_t>(size())};
}

QByteArray QByteArray::fromStdString(const std::string& text) {
    return {text.data(), static_cast<qsizetype>(text.size())};
}

QJsonObject::QJsonObject(std::initializer_list<std::pair<QString, QJsonValue>> members)
    : QJsonObject() {
    for (const auto& [key, value] : members)
        insert(key, value);
}
