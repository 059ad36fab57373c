// Windows has the same calls as POSIX, in a library that no other command should have to load.
#include "base/platform/network.hpp"

#ifdef _WIN32
#include "base/platform/win32.hpp"
// It needs <winsock2.h> before it.
#include <ws2tcpip.h>
#else
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#endif

#include <cstring>
#include <memory>

namespace dtdcheck::core::platform {
namespace {

struct NameService {
  decltype(&getaddrinfo) look_up = nullptr;
  decltype(&freeaddrinfo) release = nullptr;
};

#ifdef _WIN32
NameService name_service() {
  HMODULE library = LoadLibraryExW(L"ws2_32.dll", nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  const auto find = [&](const char* name) {
    return reinterpret_cast<void*>(GetProcAddress(library, name));
  };
  WSADATA ignored{};
  if (library == nullptr ||
      reinterpret_cast<decltype(&WSAStartup)>(find("WSAStartup"))(MAKEWORD(2, 2), &ignored) != 0)
    return {};
  return {reinterpret_cast<decltype(&getaddrinfo)>(find("getaddrinfo")),
          reinterpret_cast<decltype(&freeaddrinfo)>(find("freeaddrinfo"))};
}
#else
NameService name_service() { return {getaddrinfo, freeaddrinfo}; }
#endif

}  // namespace

std::vector<IpAddress> addresses_of(const std::string& host) {
  static const NameService service = name_service();
  addrinfo wanted{};
  wanted.ai_socktype = SOCK_STREAM;
  addrinfo* first = nullptr;
  if (service.look_up == nullptr || service.look_up(host.c_str(), nullptr, &wanted, &first) != 0)
    return {};
  const std::unique_ptr<addrinfo, decltype(service.release)> list(first, service.release);
  std::vector<IpAddress> addresses;
  for (const addrinfo* found = first; found != nullptr; found = found->ai_next) {
    IpAddress address{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF};
    if (found->ai_family == AF_INET6) {
      std::memcpy(address.data(), &reinterpret_cast<sockaddr_in6*>(found->ai_addr)->sin6_addr, 16);
    } else {
      std::memcpy(&address[12], &reinterpret_cast<sockaddr_in*>(found->ai_addr)->sin_addr, 4);
    }
    addresses.push_back(address);
  }
  return addresses;
}

}  // namespace dtdcheck::core::platform
