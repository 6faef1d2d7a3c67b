' What the add-in does for each workbook as it is opened and saved. One with no link to the add-in is not changed.
'
'   An ordinary workbook needs the add-in, and its link is pointed at this computer's.
'   A Weibull workbook has functions of its own. They get their help, and its formulas are bound to them.
'   From format 2 on, it asks for that itself, through WeibullTend, unless its macros are disabled.
Option Explicit
Option Private Module

Private shown As String

Public Sub BookOpened(ByVal book As Object)
    On Error GoTo Later ' Excel refuses some calls while a workbook leaves Protected View: BookShown follows
    shown = Replace(shown, vbLf & book.Name & vbLf, "")
    MendOnOpening book, False
Later:
End Sub

Public Sub BookShown(ByVal book As Object)
    On Error GoTo Later
    If WeibullHolds(shown, book.Name) Then Exit Sub
    If MendOnOpening(book, True) Then shown = shown & vbLf & book.Name & vbLf
Later:
End Sub

' Nothing here may stop the save.
Public Sub BookSaving(ByVal book As Object)
    Dim version As Long
    On Error GoTo Failed
    If WeibullAutoSaves(book) Or WeibullLinkCount(book, "") = 0 Then Exit Sub
    version = FormatOf(book)
    If version = 0 Then Exit Sub
    If Not MacrosRun(book) Then
        TendOwn book, IIf(version = 1, FORMAT_1_FUNCTIONS, WEIBULL_FUNCTIONS), True
        WeibullTellOnce book, "This workbook's macros are disabled, so its formulas will not follow changes. " & _
            "Your data is safe. Open it again, press Enable Content and save it, before you send it to anyone."
    ElseIf version = 1 Then
        TendOwn book, FORMAT_1_FUNCTIONS, True
    End If
Failed:
End Sub

' Saved workbooks call this by Application.Run on opening and before saving, so its name and arguments never change.
' `owned` lists the workbook's own functions. An error would not reach the caller's handler, so it gives False.
Public Function WeibullTend(ByVal bookName As String, ByVal owned As String, ByVal saving As Boolean) As Boolean
    On Error GoTo Failed
    TendOwn Application.Workbooks(bookName), owned, saving
    If Not saving Then DescribeOwn Application.Workbooks(bookName), owned
    WeibullTend = True
Failed:
End Function

Private Sub TendOwn(ByVal book As Object, ByVal owned As String, ByVal saving As Boolean)
    If saving And WeibullAutoSaves(book) Then Exit Sub ' whoever opens it next mends any link
    WeibullUnlink book, owned, WEIBULL_FUNCTIONS, saving
    If Not saving Then PointHere book
End Sub

' False if there is more to do once the workbook's macros are enabled. The user is not asked to save for it.
Private Function MendOnOpening(ByVal book As Object, ByVal isShown As Boolean) As Boolean
    Dim wasSaved As Boolean, version As Long
    wasSaved = book.Saved
    version = FormatOf(book)
    MendOnOpening = True
    If version = 0 Then
        PointHere book
    ElseIf Not MacrosRun(book) Then
        MendOnOpening = False
    ElseIf version = 1 Then
        TendOwn book, FORMAT_1_FUNCTIONS, False
        If isShown Then DescribeOwn book, FORMAT_1_FUNCTIONS
    End If
    If book.Saved <> wasSaved Then book.Saved = wasSaved
End Function

' A link that was saved by another user, or on another computer, names an add-in that is not there.
Private Sub PointHere(ByVal book As Object)
    If WeibullLinkCount(book, ThisWorkbook.FullName) = 0 Then Exit Sub
    WeibullChangeLinks book, ThisWorkbook.FullName
    If WeibullLinkCount(book, ThisWorkbook.FullName) = 0 Then Exit Sub
    WeibullRebind book, WEIBULL_FUNCTIONS, ""
    If WeibullLinkCount(book, ThisWorkbook.FullName) = 0 Then Exit Sub
    WeibullTellOnce book, "The Weibull formulas here name the add-in of another computer, and will not follow your " & _
        "changes. Unprotect any protected sheet, save the workbook and open it again."
End Sub

' The format of a Weibull workbook, or 0 for any other. One that was saved as .xlsx has lost its functions.
Private Function FormatOf(ByVal book As Object) As Long
    On Error GoTo Ordinary
    If Not book.HasVBProject Then Exit Function
    If Len(book.Names("python_status").Name) > 0 Then FormatOf = CLng(Mid$(book.Names("format_version").RefersTo, 2))
Ordinary:
End Function

Private Function MacrosRun(ByVal book As Object) As Boolean
    On Error GoTo Disabled
    Application.Run WeibullPrefix(book) & "WeibullInCalc"
    MacrosRun = True
Disabled:
End Function
