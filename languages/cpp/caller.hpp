// Calls a function on each line of standard input, a JSON list of arguments, and prints the
// outcomes as JSON. The types are deduced from the function. This comes before the program.

#include <bits/stdc++.h>

namespace faultline {

template <class T, class = void> constexpr bool is_range = false;
template <class T> constexpr bool is_range<T, std::void_t<typename T::iterator>> = true;
template <class T, class = void> constexpr bool is_map = false;
template <class T> constexpr bool is_map<T, std::void_t<typename T::mapped_type>> = true;
template <class T, class = void> constexpr bool is_tuple = false;
template <class T>
constexpr bool is_tuple<T, std::void_t<decltype(std::tuple_size<T>::value)>> = true;
template <class T> constexpr bool is_optional = false;
template <class T> constexpr bool is_optional<std::optional<T>> = true;

// Reads JSON that has no white space, and in which only quotes and control characters are escaped.
struct Reader {
  char* at;

  bool take(char wanted) { return *at == wanted && ++at; }

  void expect(char wanted) {
    if (!take(wanted)) throw std::runtime_error("an argument does not fit its parameter's type");
  }

  std::string text() {
    std::string value;
    expect('"');
    while (!take('"')) {
      if (!take('\\')) {
        value += *at++;
      } else if (take('u')) {
        value += char(std::strtol(std::string(at, 4).c_str(), nullptr, 16));
        at += 4;
      } else {
        const char *letters = "bfnrt", *found = std::strchr(letters, *at);
        value += found ? "\b\f\n\r\t"[found - letters] : *at;
        ++at;
      }
    }
    return value;
  }

  template <class T> T read() {
    T value{};
    if constexpr (std::is_same_v<T, std::string>) {
      value = text();
    } else if constexpr (std::is_same_v<T, char>) {
      value = text()[0];
    } else if constexpr (std::is_arithmetic_v<T>) {
      if (*at == 't' || *at == 'f') value = *at == 't', at += *at == 't' ? 4 : 5;
      else if constexpr (std::is_integral_v<T>) value = std::strtoll(at, &at, 10);
      else value = std::strtod(at, &at);
    } else if constexpr (is_optional<T>) {
      if (*at == 'n') at += 4;
      else value = read<typename T::value_type>();
    } else if constexpr (is_tuple<T>) {
      expect('[');
      std::apply([&](auto&... items) { ((items = next<decltype(items)>()), ...); }, value);
      expect(']');
    } else if constexpr (is_map<T>) {
      for (expect('{'); !take('}');) {
        typename T::key_type key;
        if constexpr (std::is_integral_v<decltype(key)>) key = std::stoll(text());
        else key = text();
        expect(':');
        value[key] = next<typename T::mapped_type>();
      }
    } else {
      for (expect('['); !take(']');) value.insert(value.end(), next<typename T::value_type>());
    }
    return value;
  }

  // Reads an item of a list or a map, and the comma after it.
  template <class T> std::decay_t<T> next() {
    auto value = read<std::decay_t<T>>();
    if (!*at || !std::strchr("]}", *at)) expect(',');
    return value;
  }
};

inline void write_text(std::string& out, std::string_view text) {
  out += '"';
  for (unsigned char each : text) {
    char escaped[8];
    if (each >= ' ' && each != '"' && each != '\\') out += each;
    else out.append(escaped, std::snprintf(escaped, sizeof escaped, "\\u%04x", each));
  }
  out += '"';
}

// Ends a list or a map, each of whose items has a comma after it.
inline void close(std::string& out, char bracket) {
  if (out.back() == ',') out.pop_back();
  out += bracket;
}

template <class T> void write(std::string& out, const T& value) {
  char digits[32];
  if constexpr (std::is_convertible_v<T, std::string_view>) {
    write_text(out, value);
  } else if constexpr (std::is_same_v<T, char>) {
    write_text(out, {&value, 1});
  } else if constexpr (std::is_same_v<T, bool>) {
    out += value ? "true" : "false";
  } else if constexpr (std::is_integral_v<T>) {
    out += std::to_string(value);
  } else if constexpr (std::is_floating_point_v<T>) {
    if (std::isnan(value)) out += "NaN";
    else if (std::isinf(value)) out += value > 0 ? "Infinity" : "-Infinity";
    else out.append(digits, std::snprintf(digits, sizeof digits, "%.17g", double(value)));
  } else if constexpr (is_optional<T>) {
    if (value) faultline::write(out, *value);
    else out += "null";
  } else if constexpr (is_map<T>) {
    out += '{';
    for (const auto& [key, item] : value) {
      if constexpr (std::is_integral_v<typename T::key_type>) write_text(out, std::to_string(key));
      else faultline::write(out, key);
      faultline::write(out += ':', item), out += ',';
    }
    close(out, '}');
  } else {
    out += '[';
    auto add = [&](const auto& item) { faultline::write(out, item), out += ','; };
    if constexpr (is_range<T>) for (const typename T::value_type& item : value) add(item);
    else std::apply([&](const auto&... items) { (add(items), ...); }, value);
    close(out, ']');
  }
}

// Writes what a call threw. A message that begins with a name like ValueError names the exception.
inline void write_exception(std::string& out, const std::string& message) {
  std::string name = message.substr(0, message.find_first_of(" :("));
  bool is_named = name.find("Error") != name.npos;
  out += R"({"kind":"raised","types":[)";
  write_text(out, is_named ? name : "Exception");
  out += R"(],"message":)";
  write_text(out, (is_named ? message : "Exception: " + message).substr(0, 300));
  out += "},";
}

// A callable, with the types of its parameters.
template <class Callable, class... Parameters> struct Function {
  Callable call;
};

// Among overloads, `wrap` takes the one with the fewest parameters, as a helper adds its own.
template <int N> struct Rank : Rank<N - 1> {};
template <> struct Rank<0> {};

template <class R, class... P> auto wrap(R (*function)(P...), Rank<0>) {
  return Function<R (*)(P...), P...>{function};
}
template <class R, class A> auto wrap(R (*function)(A), Rank<4>) {
  return wrap(function, Rank<0>{});
}
template <class R, class A, class B> auto wrap(R (*function)(A, B), Rank<3>) {
  return wrap(function, Rank<0>{});
}
template <class R, class A, class B, class C> auto wrap(R (*function)(A, B, C), Rank<2>) {
  return wrap(function, Rank<0>{});
}

// A method is called on a new instance each time.
template <class R, class Class, class... P> auto wrap(R (Class::*method)(P...), Rank<0>) {
  auto call = [method](P... args) {
    return (std::make_unique<Class>().get()->*method)(std::forward<P>(args)...);
  };
  return Function<decltype(call), P...>{call};
}
template <class R, class Class, class... P> auto wrap(R (Class::*method)(P...) const, Rank<0>) {
  auto call = [method](P... args) {
    return (std::make_unique<Class>().get()->*method)(std::forward<P>(args)...);
  };
  return Function<decltype(call), P...>{call};
}

template <class Callable, class... Parameters>
void call_each(Function<Callable, Parameters...> function) {
  std::string out = "\n[";
  char* line = nullptr;
  for (size_t size = 0; ::getline(&line, &size, stdin) > 0;) {
    try {
      auto args = Reader{line}.read<std::tuple<std::decay_t<Parameters>...>>();
      std::clock_t began = std::clock();
      auto result = std::apply(
          [&](auto&... each) { return function.call(std::forward<Parameters>(each)...); }, args);
      double seconds = double(std::clock() - began) / CLOCKS_PER_SEC;
      std::string value = "=";
      faultline::write(value, result);
      faultline::write(out += R"({"kind":"returned","seconds":)", seconds);
      write_text(out += R"(,"value":)", value);
      out += "},";
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      write_exception(out, error.what());
    } catch (const std::string& message) {
      write_exception(out, message);
    } catch (const char* message) {
      write_exception(out, message);
    }
  }
  close(out, ']');
  std::cout.flush();
  std::fwrite(out.data(), 1, out.size(), stdout);
}

}  // namespace faultline

using namespace std;
// The program may have a main function of its own, which is never called.
#define main program_main
