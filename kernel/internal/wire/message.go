package wire

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"
)

// ProtocolVersion is the version of Jupyter's messaging protocol in use.
const ProtocolVersion = "5.4"

const delimiter = "<IDS|MSG>"

// A Request is a message from a client, with a valid signature.
type Request struct {
	Type     string
	Metadata json.RawMessage
	Content  json.RawMessage

	header json.RawMessage // echoed whole as the parent of every answer
	route  [][]byte        // the frames before the delimiter
	from   *peer
	socket *socket
}

// A codec signs and verifies messages. As Jupyter specifies, an empty key turns
// signatures off.
type codec struct {
	key     []byte
	session string
}

func (c codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c codec) decode(frames [][]byte) (*Request, error) {
	i := slices.IndexFunc(frames, func(f []byte) bool { return string(f) == delimiter })
	if i < 0 || len(frames) < i+6 {
		return nil, errors.New("frames are missing")
	}
	signature, parts := frames[i+1], frames[i+2:i+6]
	if len(c.key) > 0 && !hmac.Equal(signature, c.sign(parts)) {
		return nil, errors.New("its signature is missing or wrong")
	}
	var h struct {
		Type string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &h); err != nil || h.Type == "" {
		return nil, errors.New("its header has no msg_type")
	}
	return &Request{Type: h.Type, header: parts[0], Metadata: parts[2], Content: parts[3], route: frames[:i]}, nil
}

// encode returns the frames of a message. The parent may be nil.
func (c codec) encode(route [][]byte, parent *Request, kind string, content any) ([][]byte, error) {
	body, err := json.Marshal(content)
	if err != nil {
		return nil, fmt.Errorf("encoding %s: %w", kind, err)
	}
	head, _ := json.Marshal(map[string]string{ // strings always encode
		"msg_id": rand.Text(), "msg_type": kind, "session": c.session, "username": "kernel",
		"date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), "version": ProtocolVersion,
	})
	parts := [][]byte{head, []byte("{}"), []byte("{}"), body}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(parts)}, parts), nil
}
