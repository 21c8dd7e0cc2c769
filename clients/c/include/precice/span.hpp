#pragma once

#include <cstddef>
#include <cstring>
#include <iterator>
#include <type_traits>
#include <utility>

// preCICE's headers bring these in, so existing programs may count on them.
#include <array>
#include <cstdint>
#include <cstdio>

namespace precice {

constexpr std::size_t dynamic_extent = SIZE_MAX;

/// A view of consecutive elements: those of an array, or of anything with data() and size(). The library's functions
/// take it by value, so its template parameters and its two members are part of the binary interface.
template <typename T, std::size_t Extent = dynamic_extent> class span {
  template <typename Pointer> using IfFits = typename std::enable_if<std::is_convertible<Pointer, T *>::value>::type;
  template <typename U> using IfText = typename std::enable_if<std::is_same<U, const char>::value>::type;

public:
  using element_type = T;
  using value_type = typename std::remove_cv<T>::type;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using pointer = T *;
  using const_pointer = const T *;
  using reference = T &;
  using const_reference = const T &;
  using iterator = T *;
  using reverse_iterator = std::reverse_iterator<iterator>;

  static constexpr size_type extent = Extent;

  constexpr span() noexcept {}
  constexpr span(T *first, size_type size) : _first(first), _size(size) {}

  // A template, so that a size of 0 is not taken for a pointer.
  template <typename End, typename = IfFits<End *>>
  constexpr span(T *first, End *end) : _first(first), _size(static_cast<size_type>(end - first)) {}

  template <typename U, size_type N, typename = IfFits<U *>,
            typename = typename std::enable_if<!std::is_same<const U, const char>::value &&
                                               (Extent == dynamic_extent || Extent == N)>::type>
  constexpr span(U (&array)[N]) noexcept : _first(array), _size(N) {}

  /// A C string, without its terminator.
  template <typename U = T, typename = IfText<U>> span(const char *text) : _first(text), _size(std::strlen(text)) {}

  template <typename Container, typename = IfFits<decltype(std::declval<Container &>().data())>>
  constexpr span(Container &&container) : _first(container.data()), _size(static_cast<size_type>(container.size())) {}

  constexpr T *data() const noexcept { return _first; }
  constexpr size_type size() const noexcept { return _size; }
  constexpr size_type size_bytes() const noexcept { return _size * sizeof(T); }
  constexpr bool empty() const noexcept { return _size == 0; }
  constexpr T *begin() const noexcept { return _first; }
  constexpr T *end() const noexcept { return _first + _size; }
  reverse_iterator rbegin() const noexcept { return reverse_iterator(end()); }
  reverse_iterator rend() const noexcept { return reverse_iterator(begin()); }
  constexpr T &front() const { return _first[0]; }
  constexpr T &back() const { return _first[_size - 1]; }
  constexpr T &operator[](size_type index) const { return _first[index]; }

  constexpr span<T> first(size_type count) const { return span<T>(_first, count); }
  constexpr span<T> last(size_type count) const { return span<T>(end() - count, count); }
  constexpr span<T> subspan(size_type offset, size_type count = dynamic_extent) const {
    return span<T>(_first + offset, count == dynamic_extent ? _size - offset : count);
  }

  template <size_type Count> constexpr span<T, Count> first() const { return first(Count); }
  template <size_type Count> constexpr span<T, Count> last() const { return last(Count); }
  template <size_type Offset, size_type Count = dynamic_extent>
  constexpr span<T, Count != dynamic_extent || Extent == dynamic_extent ? Count : Extent - Offset> subspan() const {
    return subspan(Offset, Count);
  }

private:
  T *_first = nullptr;
  size_type _size = 0;
};

#if __cplusplus >= 201703L
template <typename T, std::size_t N> span(T (&)[N]) -> span<T>;
template <typename Container>
span(Container &&) -> span<std::remove_pointer_t<decltype(std::declval<Container &>().data())>>;
#endif

template <typename T, std::size_t N> constexpr span<T, N> make_span(T (&array)[N]) noexcept {
  return span<T, N>(array, N);
}

template <typename Container>
constexpr auto make_span(Container &&container) -> span<typename std::remove_pointer<decltype(container.data())>::type> {
  return {container};
}

} // namespace precice
