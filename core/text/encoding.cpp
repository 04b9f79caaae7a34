#include "core/text/encoding.h"

#include "core/text/input_error.h"

#include <boost/locale/encoding_utf.hpp>

#include <bit>

namespace dimerlab {
namespace {

namespace conv = boost::locale::conv;

std::string fromUtf16(std::string_view bytes, std::endian order) {
    std::u16string units;
    const std::size_t high = order == std::endian::big ? 0 : 1;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2)
        units += static_cast<char16_t>(static_cast<unsigned char>(bytes[i + high]) << 8 |
                                       static_cast<unsigned char>(bytes[i + 1 - high]));
    try {
        if (bytes.size() % 2 != 0)
            throw conv::conversion_error();
        return conv::utf_to_utf<char>(units, conv::stop);
    } catch (const conv::conversion_error&) {
        throw InputError("the UTF-16 text is cut or damaged; save the file as UTF-8");
    }
}

std::string fromWindows1252(std::string_view bytes) {
    // The code page is Latin-1 except from 0x80 to 0x9F.
    constexpr std::u16string_view from0x80 = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    std::u16string units;
    for (const unsigned char byte : bytes)
        units += byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80] : char16_t{byte};
    return conv::utf_to_utf<char>(units);
}

} // namespace

std::string decodeText(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE"))
        return fromUtf16(bytes.substr(2), std::endian::little);
    if (bytes.starts_with("\xFE\xFF"))
        return fromUtf16(bytes.substr(2), std::endian::big);
    // Our files start with an ASCII character, so a zero byte there is unmarked UTF-16.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return fromUtf16(bytes, bytes[0] == 0 ? std::endian::big : std::endian::little);
    while (bytes.starts_with("\xEF\xBB\xBF"))
        bytes.remove_prefix(3);
    try {
        return conv::utf_to_utf<char>(bytes.data(), bytes.data() + bytes.size(), conv::stop);
    } catch (const conv::conversion_error&) {
        return fromWindows1252(bytes);
    }
}

} // namespace dimerlab
