#include "core/live/transfer.h"

#include "core/sampling/rate/nucleation_model.h"
#include "core/text/ensure.h"

#include <cstring>

namespace dimerlab {

/// Only ever named in tests of what would compile, so it needs no definition.
struct AnyField {
    template <class Field>
    operator Field() const;
};

namespace {

template <class Struct, class... Fields>
consteval std::size_t fieldCount() {
    if constexpr (requires { Struct{Fields{}..., AnyField{}}; })
        return fieldCount<Struct, Fields..., AnyField>();
    else
        return sizeof...(Fields);
}

/// Walks a value, and writes or reads each part. It finds a struct's fields by itself, so that a
/// new field cannot be forgotten, as it could be in a list for cereal.
class Carrier {
public:
    explicit Carrier(Bytes& written) : written_(&written) {}
    explicit Carrier(std::string_view unread) : unread_(unread) {}

    template <class Value>
    void carry(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>)
            carryBytes(&value, sizeof value);
        else
            carryParts(value);
    }

private:
    void carryBytes(void* bytes, std::size_t count) {
        if (written_ != nullptr) {
            written_->append(static_cast<const char*>(bytes), count);
            return;
        }
        ensure(count <= unread_.size(), "bytes are unpacked as what they were packed from");
        std::memcpy(bytes, unread_.data(), count);
        unread_.remove_prefix(count);
    }

    template <class Plain>
    Plain carried(Plain value) {
        carry(value);
        return value;
    }

    template <std::ranges::range Items>
    void carryParts(Items& items) {
        if constexpr (requires { items.resize(0); })
            items.resize(carried(items.size()));
        for (auto& item : items)
            carry(item);
    }

    template <class Value>
    void carryParts(std::optional<Value>& value) {
        if (carried(value.has_value()))
            carry(value ? *value : value.emplace());
    }

    template <class Value>
    void carryParts(std::shared_ptr<const Value>& pointer) {
        if (!carried(pointer != nullptr))
            return;
        Value value = pointer ? *pointer : Value{};
        carry(value);
        if (written_ == nullptr)
            pointer = std::make_shared<const Value>(std::move(value));
    }

    template <class... Fields>
    void carryEach(Fields&... fields) {
        (carry(fields), ...);
    }

#define DIMERLAB_CARRY_FIELDS(count, ...)                                                          \
    if constexpr (fieldCount<Struct>() == (count)) {                                               \
        auto& [__VA_ARGS__] = value;                                                               \
        carryEach(__VA_ARGS__);                                                                    \
    }

    template <class Struct>
    void carryParts(Struct& value) {
        static_assert(std::is_aggregate_v<Struct> && fieldCount<Struct>() <= 20);
        DIMERLAB_CARRY_FIELDS(1, a)
        DIMERLAB_CARRY_FIELDS(2, a, b)
        DIMERLAB_CARRY_FIELDS(3, a, b, c)
        DIMERLAB_CARRY_FIELDS(4, a, b, c, d)
        DIMERLAB_CARRY_FIELDS(5, a, b, c, d, e)
        DIMERLAB_CARRY_FIELDS(6, a, b, c, d, e, f)
        DIMERLAB_CARRY_FIELDS(7, a, b, c, d, e, f, g)
        DIMERLAB_CARRY_FIELDS(8, a, b, c, d, e, f, g, h)
        DIMERLAB_CARRY_FIELDS(9, a, b, c, d, e, f, g, h, i)
        DIMERLAB_CARRY_FIELDS(10, a, b, c, d, e, f, g, h, i, j)
        DIMERLAB_CARRY_FIELDS(11, a, b, c, d, e, f, g, h, i, j, k)
        DIMERLAB_CARRY_FIELDS(12, a, b, c, d, e, f, g, h, i, j, k, l)
        DIMERLAB_CARRY_FIELDS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
        DIMERLAB_CARRY_FIELDS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
        DIMERLAB_CARRY_FIELDS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
        DIMERLAB_CARRY_FIELDS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
        DIMERLAB_CARRY_FIELDS(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
        DIMERLAB_CARRY_FIELDS(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
        DIMERLAB_CARRY_FIELDS(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
        DIMERLAB_CARRY_FIELDS(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
    }

#undef DIMERLAB_CARRY_FIELDS

    Bytes* written_ = nullptr;
    std::string_view unread_;
};

} // namespace

template <class Value>
Bytes packed(Value value) {
    Bytes bytes;
    Carrier(bytes).carry(value);
    return bytes;
}

template <class Value>
Value unpacked(std::string_view bytes) {
    Value value{};
    Carrier(bytes).carry(value);
    return value;
}

template Bytes packed(Estimates);
template Estimates unpacked(std::string_view);
template Bytes packed(TrialStart);
template TrialStart unpacked(std::string_view);
template Bytes packed(PathResult);
template PathResult unpacked(std::string_view);
template Bytes packed(RecordRow);
template RecordRow unpacked(std::string_view);

} // namespace dimerlab
